using System.CommandLine;
using Reliability.Data.Importing;

namespace Reliability.Data.Cli.Commands;

/// <summary>The options of every command that reads a table.</summary>
internal sealed class TableFileOptions
{
    private readonly Option<string[]> _map = new("--map")
    {
        Description = "Read COLUMN from the file's HEADER. May be repeated.",
        HelpName = "COLUMN=HEADER",
    };
    private readonly Option<string> _sheet = Verb.Text("--sheet", "NAME", "The workbook's sheet, by name or number.");
    private readonly Option<string> _decimal = Verb.Choice(
        "--decimal",
        "The decimal mark, where the file does not settle it.",
        "point",
        "comma"
    );
    private readonly Option<string> _dateOrder = Verb.Choice(
        "--date-order",
        "Day or month first, where the file does not settle it.",
        "dmy",
        "mdy"
    );
    private readonly Option<string> _encoding = Verb.Text(
        "--encoding",
        "NAME",
        "The text's encoding, such as windows-1252."
    );

    public static Argument<string> File =>
        Verb.Word("FILE", "CSV, TSV, xlsx, xls, ods or fixed-width text; - for standard input.");

    public IEnumerable<Symbol> All => [_map, _sheet, _decimal, _dateOrder, _encoding];

    /// <summary>The NAME=VALUE pairs of a repeated option.</summary>
    public static Dictionary<string, string> Pairs(string[]? pairs, string option) =>
        AsUsage(() => TableOptions.Pairs(pairs, option));

    public TableOptions Read(Invocation run) =>
        AsUsage(() =>
            TableOptions.FromWords(
                run.Get(_map),
                run.Get(_sheet),
                run.Get(_decimal),
                run.Get(_dateOrder),
                run.Get(_encoding)
            )
        );

    private static T AsUsage<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (RefusedException error)
        {
            throw new UsageException(error.Message);
        }
    }
}
