using Reliability.Data.Importing;
using Reliability.Data.Prediction;

namespace Reliability.Data.Reports;

/// <summary>The command line that asks for a request again.</summary>
internal static class ShellCommand
{
    /// <param name="verb">The command.</param>
    /// <param name="request">Its subject and settings.</param>
    /// <param name="file">The arguments that name the lines, where they are not stored.</param>
    /// <param name="asOf">The moment of the data.</param>
    /// <param name="further">Options of this command alone. One whose value is null is left out.</param>
    public static string Of(
        string verb,
        PredictionRequest request,
        string file,
        DateTimeOffset asOf,
        IEnumerable<(string Name, object? Value)> further
    )
    {
        var asked = request.Settings;
        (string Name, object? Value)[] options =
        [
            ("ambient", asked.AmbientC),
            ("environment", asked.Environment),
            ("method", asked.Method),
            ("source", asked.Source),
            ("handbook", asked.Handbook),
            ("policy", asked.Policy),
            ("purpose", asked.Purpose),
            ("profile", asked.Profile),
            ("load", asked.Load),
            .. further,
            ("as-of", Figures.Moment(asOf)),
        ];
        var subject = request.Lines is null ? Quote(request.Name) : file;
        return $"reldb {verb} {subject}{(asked.SolderJoints == true ? " --solder-joints" : "")}"
            + string.Concat(
                options
                    .Where(option => option.Value is not null)
                    .Select(option => $" --{option.Name} {Quote(CsvText.Format(option.Value))}")
            );
    }

    // People paste the command into a shell, where a name must stay a name.
    private static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' or '_' or ':')
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
