using Reliability.Data.Boms;
using Reliability.Data.Importing;
using Reliability.Data.Tests.Importing;
using static Reliability.Data.Tests.Boms.SyntheticBom;

namespace Reliability.Data.Tests.Boms;

public class ReviewTests
{
    private const string Bom = "Designator,Value,Device\nR1-R2,10k,R-EU_R0603\nU1,XYZ123,\nE1,Widget,\nC1,DNP,";

    [Fact]
    public void Doubtful_lines_come_first() =>
        Assert.Equal(["E1", "U1", "R1; R2", "C1"], BomReview.Build(Read(Bom).Lines).Rows.Select(row => row[0]));

    [Fact]
    public void The_edited_sheet_reads_back_in_the_first_order_with_its_edits()
    {
        var sheet = BomReview.Build(Read(Bom).Lines);
        var rows = sheet.Rows.Select(row => row.ToArray()).ToList();
        var type = sheet.Headers.ToList().IndexOf("component_type");
        (rows[0][type], rows[2][type]) = ("passive.fuse", "ok");
        var lines = BomReader
            .Read(TableSource.FromBytes("review.xlsx", Synthetic.Xlsx(sheet with { Rows = rows })))
            .Lines;

        Assert.Equal(["resistor.metal-film", null, "passive.fuse", null], lines.Select(line => line.ComponentType));
        Assert.Equal([4, 3, 2, 5], lines.Select(line => line.SourceRow));
    }

    [Fact]
    public void Written_lines_read_back_unchanged()
    {
        BomLine[] lines =
        [
            new()
            {
                LineNumber = 1,
                Designators = ["+5V", "R1-3"],
                Quantity = 2,
                Value = "100nF/50V",
                GuessedType = "capacitor",
                GuessEvidence = "by hand",
                GuessIsSure = false,
                Notes = ["a; b | c\\", "DNP"],
            },
            new()
            {
                LineNumber = 2,
                Quantity = 0,
                Fitted = false,
                ComponentType = "ic",
                PowerW = 1.234,
                Description = "two\nlines, \"quoted\"",
            },
            new()
            {
                LineNumber = 3,
                Designators = [.. Enumerable.Range(1, 12_000).Select(i => $"R{i}")],
                Quantity = 12_000,
                ComponentType = "resistor",
            },
            new()
            {
                LineNumber = 4,
                SubAssembly = "Total",
                Quantity = 3,
                Redundancy = "active",
                Required = 2,
            },
        ];

        AssertSameLines(lines, Read(Written(lines)).Lines);
    }

    [Fact]
    public void Random_boms_are_refused_or_give_valid_lines_that_read_back()
    {
        string[] pieces =
        [
            "R",
            "C",
            "J",
            "RN",
            "U",
            "1",
            "2",
            "12",
            "0",
            "-",
            ",",
            " ",
            "..",
            "(",
            ")",
            "/",
            "x",
            "DNP",
            "NF",
            "V",
            "W",
            "k",
            "u",
            ".",
            "P",
            "POS",
            "Mb",
            "电容",
            "FLASH",
            "HEADER",
            "=",
        ];
        var random = new Random(3);
        var read = 0;
        for (var round = 0; round < 1_500; round++)
        {
            string Cell() => string.Concat(random.GetItems(pieces, random.Next(7)));
            var text =
                "Designator\tValue\tDescription\tQty\n"
                + $"{pieces[round % 5]}1{Cell()}\t{Cell()}\t{Cell()}\t{(round % 3 == 0 ? random.Next(4) : "")}\n";
            BomFile bom;
            try
            {
                bom = Read(text);
            }
            catch (RefusedException)
            {
                continue;
            }

            read++;
            Assert.Empty(bom.Lines.SelectMany(RowBinder<BomLine>.Validate));
            Assert.DoesNotContain(bom.Lines, line => line is { Fitted: true, Quantity: 0 });
            AssertSameLines(bom.Lines, Read(Written(bom.Lines)).Lines);
        }

        Assert.InRange(read, 1_400, 1_500);
    }
}
