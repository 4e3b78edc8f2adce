using Reliability.Data.FieldData;

namespace Reliability.Data.Tests.FieldData;

/// <summary>Hours and failures stay with the bill of materials that a unit was built to.</summary>
public sealed class RevisionTests : FieldTest
{
    private const string Units = "serial,in_service_on,revision\n";

    [Fact]
    public async Task A_later_import_leaves_units_with_their_revision_and_new_ones_get_the_current()
    {
        await StoreBoard("C1", "OLD");
        await ImportUnits("A,2025-01-01,\n", "2025-01-06");
        await StoreBoard("C2", "NEW");
        Mentions(
            (await ImportUnits("A,2025-01-01,\nB,2025-01-09,\n")).Warnings,
            "1 row stay with the earlier revision"
        );
        await Import(ReturnsHeader + "1,A,2025-01-02,C1,confirmed\n");

        Assert.Equal([("NEW", 0L, 48.0), ("OLD", 1, 240)], await Rates());
        Assert.DoesNotContain("no returns are stored", (await DerivePart("NEW")).Objection ?? "");
        (await TryImport(ReturnsHeader + "2,A,2025-01-10,C2,confirmed\n3,B,2025-01-10,C2,confirmed\n")).Refused(
            "1 bad row",
            "unknown designator \"C2\" in board as of"
        );

        var compared = (await Run("field", "compare", "board", "--format", "json")).Expect().Json;
        Assert.Equal((2, 288.0), ((int)compared["units"], (double)compared["unit_hours"]));
        Assert.Equal(2, compared["parts"].AsArray().Count);
    }

    [Fact]
    public async Task A_stated_revision_wins_and_stays()
    {
        await StoreBoard("C1", "OLD");
        await StoreBoard("C1", "NEW");
        await ImportUnits("A,2025-01-01,1\nB,2025-01-09,\n");
        await ImportUnits("A,2025-01-01,\n");
        Assert.Equal([("NEW", 0L, 48.0), ("OLD", 0, 240)], await Rates());

        Mentions((await ImportUnits("A,2025-01-01,\n", "2025-01-11", "--revision", "2")).Warnings, "MOVES 1 row");
        Assert.Equal([("NEW", 0L, 288.0)], await Rates());
        (await TryImport(Units + "C,2025-01-01,B\n", "--assembly", "board", "--cutoff", "2025-01-11")).Refused(
            "board has no revision \"B\"",
            "up to 2"
        );
    }

    [Fact]
    public async Task A_revised_sub_assembly_is_a_new_build_too()
    {
        await StoreBoard("C1", "OLD", "module");
        await StoreAssembly("board", "designators,sub_assembly\nA1 A2,module\n");
        await ImportUnits("A,2025-01-01,1\n");
        await StoreBoard("C1", "NEW", "module");
        await ImportUnits("A,2025-01-01,1\nB,2025-01-09,1\n");

        Assert.Equal([("NEW", 0L, 96.0), ("OLD", 0, 480)], await Rates());
    }

    [Fact]
    public async Task An_earlier_revision_is_weighed_against_the_rates_of_today()
    {
        await StoreAssembly("board", "designators,part_number,value,footprint\nR1,GUESSED,10k,0603\n");
        await ImportUnits("A,2025-01-01,\n");
        await StoreBoard("C1", "NEW");
        Assert.Equal([("GUESSED", 0L, 240.0)], await Rates());

        await Derive();
        await AddRates("part_number=GUESSED failure_rate=77");
        Near(77, (await DerivePart("GUESSED")).InUseFit);
    }

    private Task StoreBoard(string designator, string part, string name = "board") =>
        StoreAssembly(name, $"designators,part_number,component_type\n{designator},{part},capacitor.ceramic\n");

    private Task<FieldImportReport> ImportUnits(string rows, string cutoff = "2025-01-11", params string[] options) =>
        Import(Units + rows, ["--assembly", "board", "--cutoff", cutoff, .. options]);

    private async Task<IEnumerable<(string, long, double)>> Rates() =>
        (await Derive("--dry-run")).Select(rate => (rate.PartNumber, rate.Failures, rate.ComponentHours));
}
