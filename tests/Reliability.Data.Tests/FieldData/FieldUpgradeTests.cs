using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.FieldData;

/// <summary>The evidence of 0.1.0 opens whole. scripts/make-field-fixture.sh says what the dump holds.</summary>
public sealed class FieldUpgradeTests : FieldTest
{
    public override async Task InitializeAsync()
    {
        await base.InitializeAsync();
        var dump = Repository.PathOf("tests/Reliability.Data.Tests/Data/reldb-0.1.0-field.dump");
        (await Run("db", "restore", dump, "--replace")).Expect();
    }

    [Fact]
    public async Task Units_keep_their_serials_and_get_the_revision_of_their_first_import()
    {
        Assert.Equal("007: 1, 01: 2, 1: 2", await Listed("serial || ': ' || revision", "field_units"));
        Assert.Equal("101: 1, 102: 2", await Listed("return_id || ': ' || revision", "field_returns"));
        Assert.Equal(((1, 100 * 240.0), (1, 2 * 240.0)), (await Evidence("OLD"), await Evidence("NEW")));
    }

    [Fact]
    public async Task Records_are_still_revised_by_the_same_ones_and_what_was_replaced_stays_so()
    {
        await Import(
            "serial,hours,status\n42,110,failed\nAE\u0301,60,survived\n",
            "--part",
            "LIVES",
            "--batch",
            "LOT1"
        );
        await Import("ship_month,shipped,2024-02\n2024-01,100,4\n", "--part", "CHART", "--batch", "1");
        await Import("period,hours,failures\n2023,1100,1\n", "--part", "MIXED");
        await Import("period,hours,failures\n2024,3300,2\n", "--part", "MIXED", "--basis", "test");

        Assert.Equal(
            [
                ("CHART", "field", 4L, 98 * 730.0),
                ("LIVES", "field", 1, 170),
                ("MENDED", "test", 1, 1000),
                ("MIXED", "field", 1, 1100),
                ("MIXED", "test", 2, 3300),
            ],
            (await Derive("--type", "other")).Select(r => (r.PartNumber, r.Basis, r.Failures, r.ComponentHours))
        );
    }

    private Task<string> Listed(string value, string view) =>
        Scalar<string>($"SELECT string_agg({value}, ', ' ORDER BY source_row) FROM rel.{view}");
}
