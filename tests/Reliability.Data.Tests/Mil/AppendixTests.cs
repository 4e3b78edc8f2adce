using System.Text.Json.Nodes;

namespace Reliability.Data.Tests.Mil;

/// <summary>Appendix A against the part-stress models at the appendix's defaults, and as a parts count.</summary>
public class AppendixTests : MilTest
{
    private static readonly int[] AmbientC = [30, 40, 45, 40, 45, 55, 55, 70, 70, 55, 30, 45, 55, 40];

    // The defaults of Appendix A, where they are not the style's usual values.
    private static readonly Dictionary<string, string> Defaults = new()
    {
        ["gaas-mmic"] = "mmic_use=low-noise",
        ["diode-pin"] = "rated_power_w=1000",
        ["rf-bipolar-power"] = "theta_op_c=130 mil_inputs=pulse_duty=0.2",
        ["gaas-fet-power"] = "mil_inputs=pulse_duty=0.5",
        ["RD"] = "power_w=8",
        ["RW"] = "power_w=8",
        ["RWR"] = "power_w=8",
        ["RE"] = "power_w=40",
        ["RER"] = "power_w=40",
        ["lamp-ac"] = "mil_inputs=lit_share=0.5",
        ["lamp-dc"] = "mil_inputs=lit_share=0.5",
    };

    // docs/mil-hdbk-217f.md gives the reason for each.
    private static readonly string[] Exceptions =
    [
        "board-surface-mount GM 1.8",
        "board-surface-mount NS 1.8",
        "gaas-digital AUC 0.078",
        "gaas-digital AUC 0.15",
        "gaas-digital AUF 0.23",
        "gaas-fet MF 2.8",
        "gaas-fet-power MF 6.9",
        "gaas-mmic AUC 0.015",
        "laser-ingaas ARW 400",
        "resolver AUF 2.8",
    ];

    [Theory]
    [InlineData("derived", 118)]
    [InlineData("computed", 90)]
    public async Task The_models_give_each_row_within_5_percent_or_its_last_digit(string basis, int rows)
    {
        var cells = await Cells($"basis = '{basis}'");

        var lines = await Lines(cells.Select(AtDefaults));

        var misses = cells
            .Zip(lines, (cell, line) => (cell, model: Rate(line) / line.Factors.GetValueOrDefault("pi_q", 1)))
            .Where(pair => !Agrees(pair.cell.Figure.Value, pair.model))
            .Select(pair => $"{pair.cell.Item} {pair.cell.Environment} {pair.cell.Figure}");
        Assert.Equal(rows, cells.DistinctBy(cell => (cell.Item, cell.UpTo)).Count());
        Assert.Equal(basis == "derived" ? Exceptions : [], misses.Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task A_count_gives_every_cell_and_labels_the_computed_rows()
    {
        var cells = await Cells("true", withDashes: true);

        var lines = await Lines(
            cells.Select(cell =>
                $"mil_style={cell.Item} environment={cell.Environment} theta_op_c=99 voltage_ratio=0.9 "
                + $"mil_inputs=mated_pair=yes;complexity={Math.Min(cell.UpTo, 1e9)} pins=1"
            ),
            "--method",
            "count"
        );

        Assert.Equal(209 * 14, lines.Count);
        Assert.All(cells.Zip(lines), pair =>
        {
            var (cell, line) = pair;
            if (cell.Figure is null)
            {
                HasNote(line, $"Appendix A, has no figure for the style {cell.Item} in {cell.Environment}");
                Assert.Null(line.Fit);
                return;
            }

            Near(cell.Figure.Value * line.Factors.GetValueOrDefault("pi_q", 1), Rate(line));
            Assert.Equal(cell.Basis == "computed", line.Notes.Any(note => note.Contains("computed row")));
        });
    }

    [Fact]
    public async Task A_count_takes_the_environment_only_with_this_handbook_and_says_so()
    {
        var file = Write("quantity,component_type\n1,passive.crystal\n");
        string[] count = ["--method", "count", "--environment", "NS"];

        var mil = await PredictNamed(file, [.. count, "--handbook", Source]);
        var text = await Run(["predict", file, .. count, "--handbook", Source]);
        var other = await PredictNamed(file, count);

        Near(0.19 * 2.1, Rate(mil.Lines[0]));
        Assert.Equal(("NS", "E1"), (mil.Settings.Environment, other.Settings.Environment));
        Assert.Contains(mil.Assumptions, line => line.Contains("Appendix A"));
        Assert.DoesNotContain(mil.Assumptions, line => line.Contains("E1"));
        Assert.Contains("parts count, Appendix A in NS", text.Out);
        Assert.DoesNotContain("not used", text.Error);
    }

    private static bool Agrees(double printed, double? model)
    {
        var lastDigit = Math.Pow(10, Math.Floor(Math.Log10(printed) + 1e-9) - 1);
        return Math.Abs(model.GetValueOrDefault() - printed) <= Math.Max(0.05 * printed, lastDigit);
    }

    private static string AtDefaults(Cell cell)
    {
        var ambientC = AmbientC[Array.IndexOf(Environments, cell.Environment)];
        var own = Defaults.GetValueOrDefault(cell.Item, "");
        return $"mil_style={cell.Item} environment={cell.Environment} ambient_c={ambientC} "
            + cell.Section switch
            {
                "5.1" or "5.2" or "5.4" => $"mil_inputs=package_kind=hermetic-dip;complexity={cell.UpTo};{own}",
                "6.13" => $"theta_op_c={Math.Min(ambientC + 20, 75)} mil_inputs=pulse_duty=0.6",
                "9.1" => $"power_w=0.5 power_ratio=0.5 {own}",
                "12.2" => "self_heating_k=0",
                "13.1" => "quality=M",
                "14.1" => "current_ratio=0",
                "15.1" => "self_heating_k=0 mil_inputs=mated_pair=yes",
                "17.1" => "pins=1",
                _ => own,
            };
    }

    private async Task<List<Cell>> Cells(string condition, bool withDashes = false) =>
        [
            .. from row in await Query($"SELECT * FROM data.mil_parts_count WHERE {condition} ORDER BY item, up_to")
            from environment in Environments
            let cell = CellOf(row, environment)
            where withDashes || cell.Figure is not null
            select cell,
        ];

    private static Cell CellOf(JsonObject row, string environment) =>
        new(
            (string)row["item"],
            (double)row["up_to"],
            (string)row["section"],
            (string)row["basis"],
            environment,
            (double?)row[environment.ToLowerInvariant()]
        );

    private sealed record Cell(
        string Item,
        double UpTo,
        string Section,
        string Basis,
        string Environment,
        double? Figure
    );
}
