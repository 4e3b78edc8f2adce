using Reliability.Data.Boms;
using Reliability.Data.Importing;

namespace Reliability.Data.Tests.Boms;

/// <summary>Reads the small synthetic BOMs that these tests spell out.</summary>
internal static class SyntheticBom
{
    public static BomFile Read(string text, string? stress = null) =>
        BomReader.Read(
            TableSource.FromText("bom.csv", text),
            new BomOptions { Stress = stress is null ? null : TableSource.FromText("stress.csv", stress) }
        );

    public static BomLine Line(string text) => Assert.Single(Read(text).Lines);

    public static string Refusal(string text, string? stress = null) =>
        Assert.Throws<RefusedException>(() => Read(text, stress)).Message;

    /// <summary>"2:R1+R2 1:R3!" for a line of two fitted parts and a line of one that is not fitted.</summary>
    public static string Counts(this BomFile bom) =>
        string.Join(
            " ",
            bom.Lines.Select(line => $"{line.Quantity}:{string.Join('+', line.Designators)}{(line.Fitted ? "" : "!")}")
        );

    public static string Written(IReadOnlyList<BomLine> lines)
    {
        var writer = new StringWriter();
        BomWriter.Write(writer, lines);
        return writer.ToString();
    }

    public static void AssertSameLines(IReadOnlyList<BomLine> expected, IReadOnlyList<BomLine> actual)
    {
        Assert.Equal(expected.Select(line => line.Designators), actual.Select(line => line.Designators));
        Assert.Equal(expected.Select(line => line.Notes), actual.Select(line => line.Notes));
        Assert.Equal(expected.Select(line => line.ReadFromText), actual.Select(line => line.ReadFromText));
        Assert.Equal(expected.Select(Scalars), actual.Select(Scalars));

        static BomLine Scalars(BomLine line) =>
            line with
            {
                SourceRow = null,
                Designators = [],
                Notes = [],
                ReadFromText = [],
            };
    }
}
