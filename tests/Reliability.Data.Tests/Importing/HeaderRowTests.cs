using Reliability.Data.FieldData;
using Reliability.Data.Importing;

namespace Reliability.Data.Tests.Importing;

public class HeaderRowTests
{
    [Theory]
    [InlineData("returns", "Vorgang,Wann,Was\nV1,2025-01-03,worn\nV2,2025-01-04,serial\nV3,2025-01-05,worn\n", 1)]
    [InlineData("returns", "Vorgang,Wann,Was\nV1,2025-01-03,worn\nV2,2025-01-04,finding\n", 1)]
    [InlineData("returns", "serial,Wann,Was,Wo\nS1,2025-01-03,finding,designator\nS2,2025-01-04,worn,lid\n", 1)]
    [InlineData("lifetimes", "Ding,Wie\nA1,running\nA2,failed\nA3,running\n", 1)]
    [InlineData("returns", "Plant,North 2\nserial,Wann\nS1,2025-01-03\nS2,2025-01-04\n", 2)]
    [InlineData("returns", "Returns of 2025\nserial\nS1\nS2\n", 2)]
    public void A_known_word_in_a_row_of_data_does_not_make_it_the_header(string kind, string text, int headerRow)
    {
        var table = FieldColumns.Open(TableSource.FromText("file.csv", text), kind, new(), onTrial: true);

        Assert.Equal(headerRow, Assert.Single(table.Layout.HeaderRows).Number);
    }
}
