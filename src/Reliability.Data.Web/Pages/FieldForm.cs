using Reliability.Data.Browsing;
using Reliability.Data.FieldData;
using Reliability.Data.Importing;
using Reliability.Data.Reports;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

/// <summary>Offers each <see cref="FieldImportOption"/> in the form of an upload.</summary>
internal sealed class FieldForm(Typed typed) : IFieldOptionValues
{
    public static IEnumerable<FieldImportOption> Common => FieldImportOption.All.Where(option => option.IsCommon);

    /// <summary>The options that most files do without.</summary>
    public static IEnumerable<FieldImportOption> Further => FieldImportOption.All.Where(option => !option.IsCommon);

    /// <summary>The form's fields for these options.</summary>
    public Markup Show(IEnumerable<FieldImportOption> options, Choices choices) =>
        $"{options.Select(option => Show(option, choices))}";

    public string? Text(FieldImportOption given) => typed[given.Name];

    public double? Number(FieldImportOption given) => typed.Number(given.Name);

    public DateOnly? Day(FieldImportOption given) => typed.Day(given.Name);

    public IReadOnlyDictionary<string, string> Pairs(FieldImportOption given) =>
        TableOptions.Pairs(typed.Lines(given.Name), given.Switch);

    public bool Flag(FieldImportOption given) => typed.Flag(given.Name) ?? false;

    private Markup Show(FieldImportOption option, Choices choices)
    {
        var fields = new Fields(typed);
        var (name, label, hint) = (option.Name, option.Label, option.Hint);
        var words = Fields.Words(option.Choices.Where(word => word != option.Default));
        return option.Takes switch
        {
            FieldOptionValue.Choice => fields.Select(name, label, words, option.Default, hint: hint),
            FieldOptionValue.Environment => fields.Select(name, label, choices.Environments, "", hint: hint),
            FieldOptionValue.ComponentType => fields.Type(name, label, hint: hint),
            FieldOptionValue.Day => fields.Text(name, label, hint: hint, kind: "date"),
            FieldOptionValue.Pairs => fields.Area(name, label, hint),
            FieldOptionValue.Flag => fields.Check(name, label),
            _ => fields.Text(name, label, hint: hint),
        };
    }
}
