namespace Reliability.Data.Importing;

/// <summary>
/// Gives every line the same end, and marks empty lines, so that the CSV parser counts them as rows.
/// <see cref="CellText.Clean"/> removes the mark.
/// </summary>
internal sealed class LineEndReader(TextReader inner) : TextReader
{
    private const char EmptyLineMark = '\uFFFF';

    private readonly char[] input = new char[1 << 14];
    private int next;
    private int end;
    private bool afterCarriageReturn;
    private char last = '\n';

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var written = 0;
        while (written < buffer.Length && Fill())
        {
            var rest = input.AsSpan(next, Math.Min(end - next, buffer.Length - written));
            var plain = rest.IndexOfAny('\r', '\n') is >= 0 and var at ? at : rest.Length;
            if (plain > 0)
            {
                rest[..plain].CopyTo(buffer[written..]);
                (next, written, last, afterCarriageReturn) = (next + plain, written + plain, rest[plain - 1], false);
            }
            else if (rest[0] == '\n' && afterCarriageReturn)
            {
                (next, afterCarriageReturn) = (next + 1, false);
            }
            else if (last == '\n')
            {
                buffer[written++] = last = EmptyLineMark;
            }
            else
            {
                afterCarriageReturn = input[next++] == '\r';
                buffer[written++] = last = '\n';
            }
        }

        return written;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    private bool Fill()
    {
        if (next == end)
        {
            (next, end) = (0, inner.Read(input));
        }

        return next < end;
    }
}
