using System.Text;

namespace Reliability.Data.Cli.Progress;

/// <summary>Stands in for <paramref name="target"/>, and hands all text to <paramref name="write"/>.</summary>
internal sealed class RelayWriter(TextWriter target, Action<ReadOnlySpan<char>> write) : TextWriter
{
    public override Encoding Encoding => target.Encoding;

    public override void Write(ReadOnlySpan<char> buffer) => write(buffer);

    public override void Write(char value) => write([value]);

    public override void Write(string? value) => write(value);

    public override void Write(char[] buffer, int index, int count) => write(buffer.AsSpan(index, count));

    public override void Flush() => target.Flush();
}
