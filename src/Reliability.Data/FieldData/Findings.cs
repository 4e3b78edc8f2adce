using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>
/// Reads what the analysis of a removed part found (C.3). A word that could mean two things, such as "open", is not
/// guessed at.
/// </summary>
internal sealed class Findings
{
    public const string Confirmed = "confirmed";
    public const string NoFaultFound = "no-fault-found";
    public const string Pending = "pending";

    private const string Blank = "blank";

    private static readonly (string Finding, string Words)[] Vocabulary =
    [
        (
            Confirmed,
            "confirmed failure, failure confirmed, component failure, confirmed component failure, component, "
                + "verified, failed, failure, defect, defective, faulty, defekt, bestätigt"
        ),
        (
            NoFaultFound,
            "nff, ntf, ndf, cnd, no fault, no trouble found, no defect found, no failure found, no problem found, "
                + "cannot duplicate, retest ok, kein fehler, kein fehler gefunden"
        ),
        (
            "secondary",
            "secondary failure, secondary damage, consequential, consequential damage, dependent, folgefehler"
        ),
        ("misuse", "abuse, mishandling, customer damage, customer induced, customer induced damage, fehlbedienung"),
        ("design-error", "design, design fault, design flaw, design defect, designfehler"),
        (
            Pending,
            "blank, unknown, tbd, in analysis, under analysis, under investigation, not analysed, not analyzed, "
                + "undiagnosed"
        ),
    ];

    private readonly Dictionary<string, string> _byWord = new(StringComparer.Ordinal);

    public Findings(IReadOnlyDictionary<string, string>? own)
    {
        var known = Vocabulary
            .SelectMany(entry =>
                entry.Words.Split(", ").Append(entry.Finding).Select(word => (CellText.Key(word), entry.Finding))
            )
            .ToDictionary();
        foreach (var (word, finding) in known)
        {
            _byWord[word] = finding;
        }

        foreach (var (word, meaning) in own ?? new Dictionary<string, string>())
        {
            _byWord[CellText.Key(word)] = known.GetValueOrDefault(CellText.Key(meaning))
                ?? throw new RefusedException(
                    $"--finding {word}={meaning}: there is no such finding. Use one of {Names}."
                );
        }
    }

    private static string Names => string.Join(", ", Vocabulary.Select(entry => entry.Finding));

    /// <summary>The row's finding. Null, with a problem on the row, for a word that is not known.</summary>
    public string? Read(TableRow row)
    {
        var text = row.Text("finding") ?? Blank;

        // In this column "none" may as well mean that no fault was found.
        if (
            _byWord.TryGetValue(text, out var finding)
            || _byWord.TryGetValue(CellText.Key(text), out finding)
            || (CellText.IsPlaceholder(text) && CellText.Key(text) != "none" && _byWord.TryGetValue(Blank, out finding))
        )
        {
            return finding;
        }

        row.Refuse(
            "finding",
            $"{CellText.Quote(text)} is no known finding. "
                + $"Write one of {Names}, or say what it means with --finding WORD=FINDING."
        );
        return null;
    }
}
