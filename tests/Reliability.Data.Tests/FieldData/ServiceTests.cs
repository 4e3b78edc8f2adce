namespace Reliability.Data.Tests.FieldData;

/// <summary>Warranties, spells in service, and keys that a spreadsheet has re-saved.</summary>
public sealed class ServiceTests : FieldTest
{
    private const string Lot = "serial,quantity,in_service_on\nL1,1000,2021-01-01\n";
    private const string Spells = "serial,in_service_on,out_of_service_on,ambient_c\n";

    private const string FirstYear =
        ReturnsHeader + "1,L1,2021-03-01,C1,confirmed\n2,L1,2021-07-01,C1,confirmed\n3,L1,2021-11-01,C1,confirmed\n";

    public override async Task InitializeAsync()
    {
        await base.InitializeAsync();
        await StoreAssembly("board", "designators,part_number,component_type\nC1,CAP,capacitor.ceramic\n");
    }

    [Theory]
    [InlineData("warranty_end", "2022-01-01")]
    [InlineData("Warranty months", "12")]
    public async Task Hours_and_returns_stop_with_the_warranty(string header, string cell)
    {
        await ImportUnits($"serial,quantity,in_service_on,{header}\nL1,1000,2021-01-01,{cell}\n");
        Mentions((await Import(FirstYear + "4,L1,2022-01-02,C1,confirmed\n")).Warnings, "1 record after the end");

        var rate = await DerivePart("CAP");
        Assert.Equal((3, 8_760_000.0), (rate.Failures, rate.ComponentHours));
        Mentions(rate.Warnings, "1 removal", "warranty");

        Mentions((await ImportUnits(Lot)).Warnings, "warranty", "kept");
        Assert.Equal((3, 8_760_000.0), await Evidence("CAP"));
    }

    [Fact]
    public async Task Returns_that_end_at_one_age_are_a_doubt_until_the_warranty_is_stated()
    {
        await ImportUnits(Lot);
        await Import(FirstYear);
        Mentions((await DerivePart("CAP")).Warnings, "end at the age of 7,296 h", "--warranty-months");

        await ImportUnits(Lot, "--warranty-months", "12");
        Assert.DoesNotContain((await DerivePart("CAP")).Warnings, warning => warning.Contains("warranty"));
    }

    [Fact]
    public async Task Spells_add_up_and_a_return_belongs_to_one()
    {
        await ImportUnits(Spells + "U1,2025-12-01,,60\nU1,2025-01-01,2025-01-11,40\n");
        await Import(ReturnsHeader + "1,U1,2025-02-01,C1,confirmed\n2,U1,2025-12-03,C1,confirmed\n");

        Assert.Equal((2, (10 + 30) * 24.0), await Evidence("CAP"));
        Assert.Equal((1, 29 * 24.0), await Evidence("CAP", "--early-life", "264"));
        Assert.Equal(
            "240 h at 40, 288 h at 60",
            await Scalar<string>(
                "SELECT string_agg(age_hours || ' h at ' || ambient_c, ', ' ORDER BY return_id) FROM rel.field_returns"
            )
        );
        Assert.Equal(1, (int)(await Run("field", "compare", "board", "--format", "json")).Expect().Json["units"]);
        (
            await TryImport(
                Spells + "U2,2025-01-01,,\nU2,2025-03-01,,\n",
                "--assembly",
                "board",
                "--cutoff",
                "2025-12-31"
            )
        ).Refused("2 bad rows", "at the same time");
    }

    [Fact]
    public async Task A_later_spell_keeps_the_earlier_one_and_does_not_renew_the_warranty()
    {
        await ImportUnits(Spells + "U1,2024-01-01,2024-01-11,\n", "--warranty-months", "12");
        Mentions(
            (await ImportUnits(Spells + "U1,2024-12-30,,\n", "--warranty-months", "12")).Warnings,
            "earlier spell"
        );
        Assert.Equal((0, (10 + 2) * 24.0), await Evidence("CAP"));
    }

    [Theory]
    [InlineData("000101", "101")]
    [InlineData("101", "101.0")]
    [InlineData("rma 101", "RMA101")]
    [InlineData("Ré-1", "RE\u0301-1")]
    [InlineData("한1", "\u1112\u1161\u11ab1")]
    public async Task A_record_counts_once_however_its_key_was_saved(string first, string resaved)
    {
        foreach (var key in new[] { first, resaved })
        {
            await ImportUnits($"serial,in_service_on\n{key},2025-12-30\n");
            await Import($"{ReturnsHeader}{key},{first},2025-12-31,C1,confirmed\n");
            await Import($"serial,batch,hours,status\n{key},{key},10,failed\n", "--part", "P");
        }

        Assert.Equal(((1, 24.0), (1, 10.0)), (await Evidence("CAP"), await Evidence("P")));
        Assert.Equal(resaved.ToUpperInvariant(), await Scalar<string>("SELECT return_id FROM rel.field_returns"));
    }

    [Theory]
    [InlineData("1.23457E+11,L1,2022-01-01,C1,1", "a spreadsheet has rounded")]
    [InlineData("1,L1,2022-01-01,C1,1001", "more parts are removed than were fitted")]
    public async Task A_return_that_cannot_be_true_is_a_bad_row(string cells, string reason)
    {
        await ImportUnits(Lot);
        (await TryImport($"return_id,serial,date,designator,quantity\n0,L1,2022-01-01,C1,1000\n{cells}\n")).Refused(
            "1 bad row",
            "row 3",
            reason
        );
    }

    [Fact]
    public async Task A_date_that_stands_for_an_empty_cell_is_a_bad_row() =>
        (await TryImport(Spells + "U1,1900-01-01,,\n", "--assembly", "board", "--cutoff", "2025-12-31")).Refused(
            "no unit has been in service since"
        );

    private Task<Data.FieldData.FieldImportReport> ImportUnits(string text, params string[] options) =>
        Import(text, ["--assembly", "board", "--cutoff", "2025-12-31", .. options]);
}
