using System.Globalization;
using Reliability.Data.Importing;

namespace Reliability.Data.Tests.Importing;

public class TableFuzzTests
{
    [Fact]
    public void Whatever_is_written_reads_back()
    {
        var random = new Random(61709);
        for (var round = 0; round < 300; round++)
        {
            var rows = Enumerable
                .Range(0, 5)
                .Select(_ =>
                    (
                        Text: string.Concat(random.GetItems("=+-@'\",;\t|µ 1\n".AsSpan(), random.Next(6)))
                            .Replace('\t', ' ')
                            .TrimStart() + "x",
                        Number: Math.Round(random.NextDouble() * 2000, random.Next(5))
                            * Math.Pow(10, random.Next(3) * -9)
                    )
                )
                .ToList();
            var writer = new StringWriter();
            CsvText.Write(
                writer,
                ["part_number", "failure_rate"],
                rows.Select(row => new object[] { row.Text, row.Number })
            );

            Assert.Equal(
                rows,
                Synthetic
                    .Open(writer.ToString())
                    .Rows.Select(row => (row.Text("part_number"), row.Number("failure_rate").Value))
            );
        }
    }

    [Theory]
    [InlineData(",", ".")]
    [InlineData(".", ",")]
    [InlineData(" ", ",")]
    public void A_number_in_any_convention_is_read_right_or_refused(string group, string mark)
    {
        var format = new NumberFormatInfo { NumberGroupSeparator = group, NumberDecimalSeparator = mark };
        var random = new Random(1);
        var read = 0;
        for (var round = 0; round < 500; round++)
        {
            var decimals = random.Next(5);
            var value = Math.Round(random.NextDouble() * Math.Pow(10, random.Next(8)), decimals);
            var row = Synthetic
                .Open($"part_number;failure_rate\nA;{value.ToString($"N{decimals}", format)}")
                .Rows.Single();
            var number = row.Number("failure_rate");
            read += number is null ? 0 : 1;

            Assert.True(
                number is null ? row.Problems.Count == 1 : number == value,
                $"{row.Cells[1]} was read as {number}"
            );
        }

        Assert.InRange(read, 400, 500);
    }

    [Fact]
    public void Damaged_files_are_read_or_refused_and_never_crash()
    {
        byte[][] originals =
        [
            [
                .. "part_number;failure_rate;failures;Power (mW);issued_on;approved\n"u8,
                .. "\"Aµ\";1,5e3;1.000;250 mW;03/04/2025 10:00;yes\n"u8,
                .. "B;1 234,5;2;1 W;3. März 24;no\n"u8,
            ],
            [.. "part_number  failure_rate issued_on\nA            1.5          2025-01-02\n"u8],
            Synthetic.Xlsx(
                new Sheet(
                    "s",
                    ["part_number", "failure_rate"],
                    [
                        ["A", 1.5],
                    ]
                )
            ),
        ];
        var random = new Random(2);
        var (rows, refusals) = (0, 0);
        for (var round = 0; round < 2_000; round++)
        {
            var bytes = originals[round % 3][..^random.Next(2)];
            for (var i = random.Next(5); i >= 0; i--)
            {
                bytes[random.Next(bytes.Length)] =
                    random.Next(4) == 0 ? (byte)random.Next(256) : "\",;\n\r .-e09/:("u8[random.Next(14)];
            }

            try
            {
                foreach (var row in Synthetic.Open(bytes).Rows)
                {
                    _ = (
                        row.Integer("failures"),
                        row.Number("power_w"),
                        row.Date("issued_on"),
                        row.Boolean("approved"),
                        rows++
                    );
                    Assert.True(double.IsFinite(row.Number("failure_rate") ?? 0));
                }
            }
            catch (RefusedException)
            {
                refusals++;
            }
        }

        Assert.True(rows > 500 && refusals > 100, $"{rows} rows, {refusals} refusals");
    }
}
