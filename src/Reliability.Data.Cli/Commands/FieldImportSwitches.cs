using System.CommandLine;
using System.Globalization;
using Reliability.Data.FieldData;

namespace Reliability.Data.Cli.Commands;

/// <summary>Offers each <see cref="FieldImportOption"/> on the command line.</summary>
internal sealed class FieldImportSwitches
{
    private readonly Dictionary<FieldImportOption, Option> _switches = FieldImportOption.All.ToDictionary(
        option => option,
        Declare
    );

    public IEnumerable<Symbol> All => FieldImportOption.All.Select(option => _switches[option]);

    public FieldImportOptions Read(Invocation run) => FieldImportOption.Read(new Values(run, _switches));

    private static Option Declare(FieldImportOption option) =>
        option.Takes switch
        {
            FieldOptionValue.Choice => Verb.Choice(option.Switch, option.Help, [.. option.Choices]),
            FieldOptionValue.Number => Verb.Number(option.Switch, option.ValueName, option.Help),
            FieldOptionValue.Flag => Verb.Flag(option.Switch, option.Help),
            FieldOptionValue.Day => Verb.Parsed<DateOnly>(
                option.Switch,
                option.ValueName,
                option.Help,
                "a date such as 2025-12-31",
                required: false,
                ParseDay
            ),
            FieldOptionValue.Pairs => new Option<string[]>(option.Switch)
            {
                Description = option.Help,
                HelpName = option.ValueName,
            },
            _ => Verb.Text(option.Switch, option.ValueName, option.Help),
        };

    private static DateOnly? ParseDay(string text) =>
        DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) ? day : null;

    private sealed class Values(Invocation run, Dictionary<FieldImportOption, Option> switches) : IFieldOptionValues
    {
        public string? Text(FieldImportOption given) => Get<string>(given);

        public double? Number(FieldImportOption given) => Get<double?>(given);

        public DateOnly? Day(FieldImportOption given) => Get<DateOnly?>(given);

        public IReadOnlyDictionary<string, string>? Pairs(FieldImportOption given) =>
            TableFileOptions.Pairs(Get<string[]>(given), given.Switch) is { Count: > 0 } pairs ? pairs : null;

        public bool Flag(FieldImportOption given) => Get<bool>(given);

        private T? Get<T>(FieldImportOption given) => run.Get((Option<T>)switches[given]);
    }
}
