using static Reliability.Data.Tests.Boms.SyntheticBom;

namespace Reliability.Data.Tests.Boms;

public class CountingTests
{
    [Theory]
    [InlineData("C3-C6", "", "4:C3+C4+C5+C6")]
    [InlineData("C3 .. C4, C9", "", "3:C3+C4+C9")]
    [InlineData("R08~R10", "", "3:R08+R09+R10")]
    [InlineData("C1,4-5", "", "3:C1+C4+C5")]
    [InlineData("C9C13C16", "", "3:C9+C13+C16")]
    [InlineData("R1 R2;R3,,R4/R5,", "", "5:R1+R2+R3+R4+R5")]
    [InlineData("J12-1", "", "1:J12-1")]
    [InlineData("J1-3", "", "1:J1-3")]
    [InlineData("J1-3", "3", "3:J1+J2+J3")]
    [InlineData("R1-3", "1", "1:R1-3")]
    [InlineData("I2C1", "", "1:I2C1")]
    [InlineData("TP+3.1, TP-1, 0", "", "3:TP+3.1+TP-1+0")]
    [InlineData("Main board", "", "1:Main board")]
    [InlineData("无", "3", "3:")]
    public void Designators_are_counted(string cell, string quantity, string expected) =>
        Assert.Equal(expected, Read($"Designator,Qty,Value\n\"{cell}\",{quantity},x").Counts());

    [Theory]
    [InlineData("Value", "DNP")]
    [InlineData("Value", "10k, dnf")]
    [InlineData("Value", "10k_DNI")]
    [InlineData("Value", "NA(10k/R0402)")]
    [InlineData("Value", "10k/NC")]
    [InlineData("Value", "n/a")]
    [InlineData("Qty", "0")]
    [InlineData("Qty", "2 (DNF)")]
    [InlineData("DNP", "x")]
    [InlineData("Populate", "no")]
    [InlineData("Fitted", "Not Fitted")]
    [InlineData("Install Option", "DNI")]
    [InlineData("Order Link", "DNP")]
    [InlineData("Bemerkung", "nicht bestücken")]
    [InlineData("备注", "不贴")]
    public void The_ways_to_say_not_fitted(string header, string cell) =>
        Assert.Equal("2:R1+R2!", Read($"Designator,Footprint,{header}\nR1 R2,0603,\"{cell}\"").Counts());

    [Theory]
    [InlineData("C1", "Value", "100 NF")]
    [InlineData("C1", "Value", "10uF NP")]
    [InlineData("SW1", "Value", "NC")]
    [InlineData("J1", "Value", "N/A")]
    [InlineData("R1", "DNP", "no")]
    [InlineData("U1", "Description", "DNS server")]
    [InlineData("R1", "Manufacturer", "NI")]
    public void What_only_looks_like_it_is_fitted(string designator, string header, string cell) =>
        Assert.True(Line($"Designator,{header}\n{designator},{cell}").Fitted);

    [Theory]
    [InlineData("DNP for the 24 V variant")]
    [InlineData("fit R1, DNP R2")]
    [InlineData("DNP R7")]
    public void A_mark_with_a_condition_is_counted_with_a_warning(string remark)
    {
        var bom = Read($"Designator,Value,Remarks\nR1 R2,1k,\"{remark}\"");

        Assert.Equal("2:R1+R2", bom.Counts());
        Assert.Contains("may mean not fitted", Assert.Single(bom.Warnings));
    }

    [Theory]
    [InlineData("R1-R3,3,NF(R2)")]
    [InlineData("R1-R3,2,DNP: R2")]
    [InlineData("R1-R3,3,R2 not fitted")]
    [InlineData("\"R1, R2 (DNP), R3\",3,")]
    public void A_partly_fitted_line_becomes_two(string row) =>
        Assert.Equal("2:R1+R3 1:R2!", Read($"Designator,Qty,Assembly Info\n{row}").Counts());

    [Fact]
    public void A_section_of_unfitted_parts_ends_at_the_next_title() =>
        Assert.Equal(
            "1:R1 1:R2! 1:R3",
            Read("Designator,Value,Qty\nR1,1k,1\nDo not fit:,,\nR2,1k,1\nThrough-hole parts,,\nR3,1k,1\n,,3").Counts()
        );

    [Fact]
    public void Parts_listed_singly_and_again_in_groups_count_once()
    {
        var bom = Read(
            "Qty,Reference(s),Value\n,R1,1k\n,R2,1k\n\nCollated Components:\n\nQty,Reference(s),Value\n2,\"R1, R2\",1k"
        );

        Assert.Equal("2:R1+R2", bom.Counts());
        Assert.Contains(bom.Warnings, warning => warning.Contains("counted once", StringComparison.Ordinal));
    }

    [Fact]
    public void Wrapped_designators_stay_on_their_line() =>
        Assert.Equal(
            "3:C1+C2+C3 1:R1",
            Read(
                    "Bill Of Materials   Page1\n\nItem\tQuantity\tReference\tPart\n"
                        + "______________\n\n1\t3\tC1,C2,\t100nF\n\t\tC3\n2\t1\tR1\t10k\n"
                )
                .Counts()
        );

    [Theory]
    [InlineData("Designator,Qty,Value\nR1 R2,3,1k", "3:R1+R2", "the quantity is 3, but there are 2")]
    [InlineData("Designator,Qty,Remarks\nR1-R3,2,NF(R1 R2)", "1:R3 2:R1+R2!", "The designators were used")]
    [InlineData("Designator,Value\nR1,1k\nR1,2k", "1:R1 1:R1", "R1 is repeated from row 2")]
    [InlineData("Mfr. #,Order Qty.\nLM358,10", "10:", "shopping cart")]
    [InlineData("designators,value,ambiant_c\nR1,1k,85", "1:R1", "not used: ambiant_c")]
    public void Inconsistencies_get_a_warning(string text, string counts, string warning)
    {
        var bom = Read(text);

        Assert.Equal(counts, bom.Counts());
        Assert.Contains(warning, Assert.Single(bom.Warnings));
    }

    [Theory]
    [InlineData("designators\nR1-R999999999", "row 2, column designators: the range")]
    [InlineData("designators\nR1-R99999999999999999999999", "limit of 10000")]
    [InlineData("designators,quantity\nR1,-1", "column quantity")]
    [InlineData("designators,quantity\nR1,1.5", "whole number")]
    [InlineData("designators,value\n", "no parts")]
    [InlineData("a,b\n1,2", "--map")]
    public void Bad_counts_are_refused(string text, string message) => Assert.Contains(message, Refusal(text));

    [Fact]
    public void Too_many_designators_are_refused() =>
        Assert.Contains(
            "limit of 2000000",
            Refusal("designators\n" + string.Concat(Enumerable.Repeat("R1-R10000\n", 201)))
        );

    [Fact]
    public void A_hundred_thousand_lines_are_within_the_limits()
    {
        var bom = Read(
            "Reference,Value,Footprint\n"
                + string.Concat(Enumerable.Range(1, 100_000).Select(i => $"R{i},{i % 100}k,R_0603\n"))
        );

        Assert.Equal(100_000, bom.Lines.Count(line => line is { Quantity: 1, GuessedType: "resistor.metal-film" }));
        Assert.Equal((100_000, 100_001), (bom.Lines[^1].LineNumber, bom.Lines[^1].SourceRow));
    }
}
