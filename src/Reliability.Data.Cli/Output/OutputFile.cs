using System.Text;
using Reliability.Data.Importing;

namespace Reliability.Data.Cli.Output;

internal static class OutputFile
{
    /// <summary>Writes beside the file and renames at the end, so that a failure leaves no half-written file.</summary>
    public static async Task WriteAsync(string path, Func<Stream, Task> write)
    {
        var partial = $"{path}.{Environment.ProcessId}.partial";
        try
        {
            await using (var stream = File.Create(partial))
            {
                await write(stream);
            }

            File.Move(partial, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error.Message.Replace(partial, path, StringComparison.Ordinal);
            throw new RefusedException(
                $"{path} cannot be written: {cause} Check the folder and its free space.",
                error
            );
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }

    /// <summary>
    /// A workbook for a name that ends in .xlsx, else CSV with the mark by which spreadsheets know UTF-8.
    /// </summary>
    public static Task WriteSheetAsync(string path, Sheet sheet) => WriteAsync(path, async stream =>
        {
            if (path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
            {
                await Workbook.WriteAsync(stream, [sheet]);
                return;
            }

            await using var writer = new StreamWriter(stream, new UTF8Encoding(true), leaveOpen: true);
            CsvText.Write(writer, sheet.Headers, sheet.Rows);
        });
}
