using Reliability.Data.Tests.Support;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Tests.Pages;

public class PageWordsTests : WebTest
{
    [Theory]
    [InlineData("Give --map part_number=HEADER.", "Give part_number=HEADER under “Columns”.")]
    [InlineData("Leave it unread with --map basis=", "Leave it unread with basis= under “Columns”")]
    [InlineData("give --map voltage_v=\"U --sheet\".", "give voltage_v=\"U --sheet\" under “Columns”.")]
    [InlineData("Give --decimal comma.", "Give comma under “Decimal mark”.")]
    [InlineData("So. --sheet NAME reads another.", "So. The field “Sheet” reads another.")]
    [InlineData("Units need --cutoff DATE: the day", "Units need the field “Known up to”: the day")]
    [InlineData("Give --set source=NAME, such as", "Give the field “Source”, such as")]
    [InlineData("as --set activation_energy_ev=0.7.", "as activation_energy_ev=0.7 under “Other values”.")]
    [InlineData("give --ea EV, or", "give the command line's --ea EV, or")]
    public void An_option_becomes_its_field(string message, string expected) =>
        Assert.Equal(expected, PageWords.Of(message));

    [Theory]
    [InlineData("the header \"--sheet\" is not read")]
    [InlineData("Store one with: reldb bom import FILE --assembly NAME")]
    [InlineData("part A--map and --unheard-of")]
    public void A_users_text_and_a_whole_command_stay(string message) => Assert.Equal(message, PageWords.Of(message));

    [Fact]
    public async Task An_option_that_only_one_page_has_is_a_field_there_and_the_command_lines_elsewhere()
    {
        using var guest = await Guest.SignIn(Server, Keys["reader"]);

        var page = await guest.Get("/field/compare?assembly=board&early_life_hours=100&purpose=logistics");

        page.Expect(422, "the field “Leave out early life, h”");
        Assert.Equal("see the command line's --early-life", PageWords.Of("see --early-life"));
        Assert.Equal(
            "see the field “Lifetimes: hours a year”",
            PageWords.Of("see --hours-per-year", PageWords.HoursPerYear)
        );
    }

    [Fact]
    public async Task No_page_names_an_option()
    {
        using var guest = await Guest.SignIn(Server, Keys["importer"]);
        var address = await guest.Submit("/", ("file", "designators,component_type,Colour\nR1,resistor,red\n"));
        var refused = await guest.Post("/", ("file", "Foo,Bar\n1,2\n"));

        PageAnswer[] pages =
        [
            refused.Expect(422, "under “Columns”"),
            (await guest.Get(address)).Expect(200, "under “Columns”", "“Add the solder joints and the board”"),
            (await guest.Get($"{address}&mission_hours=1000")).Expect(200),
            (await guest.Get("/field")).Expect(200),
            (await guest.Get("/rates/import")).Expect(200),
        ];

        Assert.All(pages, page => Assert.DoesNotMatch(@"[ (>]--[a-z]", page.Html));
    }
}
