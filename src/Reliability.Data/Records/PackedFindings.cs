using System.Collections;

namespace Reliability.Data.Records;

/// <summary>
/// Findings as bytes. A large database has hundreds of thousands, and keeping them as objects takes four times the
/// memory, and longer than fetching them.
/// </summary>
internal sealed class PackedFindings : IEnumerable<AuditFinding>
{
    private const int PageBytes = 1 << 20;
    private const int SpareBytes = 1 << 12;

    private readonly List<BinaryWriter> _pages = [];

    public void Add(AuditFinding finding)
    {
        if (_pages is [] or [.., { BaseStream.Length: > PageBytes }])
        {
            _pages.Add(new BinaryWriter(new MemoryStream(PageBytes + SpareBytes)));
        }

        var page = _pages[^1];
        Write(page, finding.Finding);
        Write(page, finding.Subject);
        page.Write(finding.RateId.HasValue);
        page.Write(finding.RateId.GetValueOrDefault());
        Write(page, finding.Detail);
    }

    public IEnumerator<AuditFinding> GetEnumerator()
    {
        foreach (var bytes in _pages.Select(page => (MemoryStream)page.BaseStream))
        {
            using var page = new BinaryReader(new MemoryStream(bytes.GetBuffer()));
            while (page.BaseStream.Position < bytes.Length)
            {
                yield return new AuditFinding(ReadText(page), ReadText(page), ReadId(page), ReadText(page));
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static void Write(BinaryWriter page, string? text)
    {
        page.Write(text is not null);
        if (text is not null)
        {
            page.Write(text);
        }
    }

    private static string ReadText(BinaryReader page) => page.ReadBoolean() ? page.ReadString() : null!;

    private static long? ReadId(BinaryReader page)
    {
        var isSet = page.ReadBoolean();
        var id = page.ReadInt64();
        return isSet ? id : null;
    }
}
