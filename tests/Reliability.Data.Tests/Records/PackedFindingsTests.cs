using Reliability.Data.Records;

namespace Reliability.Data.Tests.Records;

public sealed class PackedFindingsTests
{
    [Fact]
    public void Findings_come_back_whole_and_in_order_across_pages_and_more_than_once()
    {
        string[] texts = ["", null, "40 °C 电阻 😀", new('x', 5000)];
        var findings = Enumerable
            .Range(0, 3000)
            .Select(n => new AuditFinding("ageing", texts[n % 4], n % 3 == 1 ? null : n, texts[n / 4 % 4]))
            .ToList();
        var packed = new PackedFindings();
        Assert.Empty(packed);

        findings.ForEach(packed.Add);

        Assert.Equal(findings, packed);
        Assert.Equal(findings, packed);
    }
}
