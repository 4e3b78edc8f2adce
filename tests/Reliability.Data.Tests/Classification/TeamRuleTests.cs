using System.Text.RegularExpressions;
using Reliability.Data.Classification;

namespace Reliability.Data.Tests.Classification;

public class TeamRuleTests
{
    private static readonly ClassificationRule Rule = new()
    {
        Name = "house-film",
        Field = "part_number",
        Pattern = "hp-4##*",
        ComponentType = "capacitor.film.polyester",
        Weight = 1,
    };

    [Fact]
    public void A_teams_rule_outranks_the_shipped_ones_and_is_named()
    {
        var part = new PartEvidence
        {
            Prefix = "C",
            PartNumber = "HP-417",
            Description = "CAP CER X7R",
        };

        Assert.Equal(
            new Guess("capacitor.film.polyester", "part number \"HP-417\" (house-film)", true, true),
            Classifier.Shipped.With([Rule]).Classify(part)
        );
        Assert.Equal("capacitor.ceramic", Classifier.Shipped.Classify(part).ComponentType);
    }

    [Fact]
    public void A_teams_rule_can_narrow_a_shipped_guess_for_some_prefixes()
    {
        var classifier = Classifier.Shipped.With([
            Rule with
            {
                Field = "footprint",
                Pattern = "0603",
                Refines = "resistor",
                Prefixes = "R",
                ComponentType = "resistor.metal-oxide",
            },
        ]);

        Assert.Equal(
            "resistor.metal-oxide",
            classifier.Classify(new() { Prefix = "R", Footprint = "R_0603" }).ComponentType
        );
        Assert.Equal(
            "resistor.metal-film",
            classifier.Classify(new() { Prefix = "MN", Footprint = "R_0603" }).ComponentType
        );
    }

    [Theory]
    [InlineData("part_number", "*")]
    [InlineData("part_number", "A||B")]
    [InlineData("part_number", "AB[C")]
    [InlineData("part_number", "^(a+)+$")]
    [InlineData("designator", "R1")]
    [InlineData("colour", "RED")]
    public void A_bad_rule_is_refused(string field, string pattern)
    {
        var bad = Rule with { Field = field, Pattern = pattern };

        Assert.Single(Classifier.Check(bad));
        Assert.Contains("house-film", Assert.Throws<RefusedException>(() => Classifier.Shipped.With([bad])).Message);
    }

    [Fact]
    public void A_pattern_that_would_make_a_backtracking_matcher_explode_just_fails() =>
        Assert.Null(
            Classifier
                .Shipped.With([Rule with { Pattern = string.Concat(Enumerable.Repeat("*a", 45)) + "b" }])
                .Classify(new() { PartNumber = new string('a', 300) })
        );

    [Fact]
    public void Wildcards_agree_with_the_equivalent_regular_expression()
    {
        (string Glob, string Regex)[] elements =
        [
            ("A", "A"),
            ("1", "1"),
            ("*", ".*"),
            ("?", "."),
            ("#", "[0-9]"),
            ("@", "[A-Z]"),
            ("[A-B2]", "[A-B2]"),
        ];
        var random = new Random(4);
        for (var round = 0; round < 3_000; round++)
        {
            var pattern = random.GetItems(elements, random.Next(1, 5));
            var text = string.Concat(random.GetItems("ABC12-".AsSpan(), random.Next(5)));

            Assert.Equal(
                Regex.IsMatch(text, $"^{string.Concat(pattern.Select(element => element.Regex))}$"),
                Glob.Matches(string.Concat(pattern.Select(element => element.Glob)), text)
            );
        }
    }
}
