using System.Text;

namespace Reliability.Data.Importing;

/// <summary>The bytes of a table, which can be read from the start any number of times.</summary>
/// <param name="Name">The name that messages use.</param>
/// <param name="Open">Gives a new stream at the first byte. It need not be seekable.</param>
public sealed record TableSource(string Name, Func<Stream> Open)
{
    /// <summary>A file, a pipe, or standard input for "-".</summary>
    public static TableSource FromPath(string path)
    {
        if (path == "-")
        {
            return FromStream("standard input", Console.OpenStandardInput());
        }

        var first = OpenFile(path);
        if (!first.CanSeek)
        {
            return FromStream(path, first);
        }

        first.Dispose();
        return new TableSource(path, () => OpenFile(path));
    }

    /// <summary>A stream that can be read only once. What has been read of it is kept in a temporary file.</summary>
    public static TableSource FromStream(string name, Stream stream) => new(name, SpooledStream.Over(stream));

    public static TableSource FromBytes(string name, byte[] bytes) =>
        new(name, () => new MemoryStream(bytes, writable: false));

    public static TableSource FromText(string name, string text) => FromBytes(name, Encoding.UTF8.GetBytes(text));

    internal RefusedException Refusal(string message, int? row = null, string? column = null) =>
        new(new Problem(message, Name, row, column));

    private static FileStream OpenFile(string path)
    {
        try
        {
            // A spreadsheet program may still have the file open.
            return new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var message = error switch
            {
                _ when Directory.Exists(path) => "this is a folder. Name a file in it.",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException =>
                    "there is no such file. Check the path, or use - for standard input.",
                UnauthorizedAccessException => "you may not read this file. Check its permissions.",
                _ => $"the file cannot be read ({error.Message}). Copy it to a local folder and try again.",
            };
            throw new RefusedException(new Problem(message, path));
        }
    }
}
