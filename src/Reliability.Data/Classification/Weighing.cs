using Reliability.Data.Catalog;

namespace Reliability.Data.Classification;

/// <summary>Turns clues into a type, walking down the tree of types along the heaviest evidence.</summary>
internal static class Weighing
{
    /// <summary>
    /// Further sources add only a fifth, so that "R", "resistor" and an R_0603 footprint do not outvote "thermistor".
    /// </summary>
    private const int SupportDivisor = 5;

    /// <summary>A sure clue for another type leaves doubt unless it is this much lighter.</summary>
    private const int RivalMargin = 10;

    /// <summary>Just above the prefix U, which is given to modules, couplers and diode arrays too.</summary>
    private const int LightestObjection = 46;

    private const int MostReasons = 3;
    private const int MostRefinements = 3;

    private const int PurposeWeight = 30;

    private static readonly string[] PurposesOfSemiconductors =
    [
        "relay",
        "switch",
        "connector",
        "lamp",
        "ic.processor",
        "other.motor",
        "other.battery",
        "other.loudspeaker",
        "other.module",
    ];

    private static readonly string[] PurposesOfPassives =
    [
        .. PurposesOfSemiconductors,
        "ic",
        "transistor",
        "opto",
        "passive.crystal",
        "passive.oscillator",
        "other.antenna",
    ];

    public static Guess? Decide(List<Clue> team, List<Clue> shipped)
    {
        var votes = team.FindAll(clue => clue.Rule.Refines is null);
        var byTeam = votes.Count > 0;
        votes = byTeam ? votes : WithoutPurposes(shipped.FindAll(clue => clue.Rule.Refines is null));
        if (votes.Count == 0)
        {
            return null;
        }

        var type = Descend(votes);
        if (type == ComponentType.NonElectrical && !byTeam && MayBeElectrical(votes))
        {
            type = Descend(votes.FindAll(clue => clue.Type != ComponentType.NonElectrical));
        }

        var support = Heaviest(votes.FindAll(clue => ComponentType.IsWithin(type, clue.Type)));
        var reasons = Heaviest(votes.FindAll(clue => clue.Type == type));
        var rival = Heaviest(
                votes.FindAll(clue => !ComponentType.IsWithin(type, clue.Type) && Contradicts(clue, type, support))
            )
            .FirstOrDefault();
        var settled = votes.Exists(clue => clue.Type == type && clue.Sure);
        var familyIsSafe = settled || support.Count > 1;
        reasons.AddRange(support.FindAll(clue => !reasons.Exists(other => other.Source == clue.Source)));
        reasons = reasons[..Math.Min(reasons.Count, MostReasons)];
        for (var step = 0; step < MostRefinements; step++)
        {
            var open = ShippedData.IsFamily(type) || !(settled || byTeam);
            var own = Refinement(team, type, reasons);
            if ((own ?? (open ? Refinement(shipped, type, reasons) : null)) is not { } clue)
            {
                break;
            }

            (type, settled, byTeam) = (clue.Type, clue.Sure && familyIsSafe, byTeam || own is not null);
            reasons.Add(clue);
        }

        var evidence = string.Join(", ", reasons) + (rival is null ? "" : $", but {rival} suggests {rival.Type}");
        if (type == "capacitor" && !byTeam)
        {
            // Nearly all are, where nothing says otherwise. The range of an assumed type reaches the other kinds.
            return new Guess("capacitor.ceramic", $"{evidence}; ceramic for want of a clue", false, byTeam);
        }

        return new Guess(type, evidence, settled && rival is null && !ShippedData.IsFamily(type), byTeam);
    }

    /// <summary>The first level of a type. Connections count as connectors.</summary>
    public static string Kind(string type) =>
        type.StartsWith("connect", StringComparison.Ordinal) ? "connector"
        : type.IndexOf('.') is > 0 and var dot ? type[..dot]
        : type;

    // Where a description gives a part's job ("MCU decoupling", "LED current limit"), its designator knows better,
    // and so does its head noun.
    private static List<Clue> WithoutPurposes(List<Clue> votes)
    {
        var designator = votes.Find(clue => clue.Source == "designator");
        var byDesignator = PurposesOf((designator ?? votes.Find(clue => clue.Source == "value"))?.Type);
        var head = votes.Find(clue => clue.IsHead);
        var isHardware = head?.Type == ComponentType.NonElectrical;
        var byHead = head is not null && byDesignator is [] ? PurposesOf(head.Kind) : [];
        var leads = isHardware || (head?.Kind == "connector" && byDesignator is [] && designator?.Type != "ic");
        for (var i = 0; i < votes.Count; i++)
        {
            if (IsPurpose(votes[i]))
            {
                votes[i] = votes[i] with { Weight = Math.Min(votes[i].Weight, PurposeWeight), Sure = false };
            }
        }

        return votes;

        bool IsPurpose(Clue clue) =>
            (clue.Source == head?.Source && clue.Kind != head.Kind && (leads || IsAmong(clue, byHead)))
            || (
                clue.Source is "description" or "remark"
                && !(clue.IsHead && isHardware)
                && (IsAmong(clue, byDesignator) || (designator?.Type == "ic" && !clue.IsHead && IsDriven(clue)))
            );
    }

    private static string[] PurposesOf(string? type) =>
        type switch
        {
            "resistor" or "capacitor" or "inductor" => PurposesOfPassives,
            "diode" or "transistor" => PurposesOfSemiconductors,
            _ => [],
        };

    private static bool IsAmong(Clue clue, string[] families) =>
        Array.Exists(families, family => ComponentType.IsWithin(clue.Type, family));

    // The lamp of "lamp driver" and the switch of "USB power switch".
    private static bool IsDriven(Clue clue) =>
        !clue.Rule.Sure && clue.Type is "lamp" or "switch" or "other.motor" or "other.battery" or "opto.display.lcd";

    private static string Descend(List<Clue> votes)
    {
        var type = "";
        while (HeaviestBranch(votes, type) is { } branch)
        {
            type = branch;
        }

        return type;
    }

    // "Non-electrical" takes a part out of the total, so a stray "logo" or "test point" must not be enough.
    private static bool MayBeElectrical(List<Clue> votes)
    {
        var mechanical = Heaviest(votes.FindAll(clue => clue.Type == ComponentType.NonElectrical));
        var electrical = Heaviest(
            votes.FindAll(clue =>
                clue.Weight >= LightestObjection - 1 && !mechanical.Exists(other => other.Source == clue.Source)
            )
        );
        return electrical.Count > 1
            || (
                mechanical is [{ IsHead: false }]
                && electrical
                    is [
                        {
                            Source: "designator",
                            Type: "resistor" or "capacitor" or "inductor" or "diode" or "transistor" or "ic"
                        },
                    ]
            );
    }

    // Series share their first letters, so a part number alone does not settle a type against what the rest of the line
    // says.
    private static bool Contradicts(Clue clue, string type, List<Clue> support) =>
        (clue.Sure && clue.Weight > support[0].Weight - RivalMargin)
        || (support is [{ Rule.Field: "part_number" }] && clue.Kind != Kind(type) && Objects(clue, type))
        || (!ComponentType.IsWithin(clue.Type, type) && IsOtherSeries(clue, support));

    // U is given to anything with a chip in it, but not to these.
    private static bool Objects(Clue clue, string type) =>
        clue.Weight >= LightestObjection
        || (clue is { Source: "designator", Type: "ic" } && Kind(type) is "switch" or "resistor" or "capacitor");

    // Nor do words alone settle a type against the series of the part's number.
    private static bool IsOtherSeries(Clue clue, List<Clue> support) =>
        clue is { Source: "part number" } && support.TrueForAll(other => other.Source is "description" or "designator");

    private static Clue? Refinement(List<Clue> clues, string type, List<Clue> used) =>
        clues.Count == 0
            ? null
            : Heaviest(
                    clues.FindAll(clue =>
                        clue.Rule.Refines is { } types
                        && types.Contains(type, StringComparison.Ordinal)
                        && (types == type || Array.IndexOf(RuleIndex.Alternatives(types), type) >= 0)
                        && !used.Exists(other => ReferenceEquals(other.Rule, clue.Rule))
                    )
                )
                .FirstOrDefault();

    private static string? HeaviestBranch(List<Clue> votes, string parent)
    {
        var (best, bestWeight) = ((string?)null, 0);
        List<string> tried = [];
        foreach (var vote in votes)
        {
            if (vote.Type.Length > parent.Length && (parent.Length == 0 || ComponentType.IsWithin(vote.Type, parent)))
            {
                var branch = vote.Type.IndexOf('.', parent.Length + 1) is >= 0 and var dot
                    ? vote.Type[..dot]
                    : vote.Type;
                if (tried.Contains(branch))
                {
                    continue;
                }

                tried.Add(branch);
                var clues = Heaviest(votes.FindAll(clue => ComponentType.IsWithin(clue.Type, branch)));
                var weight = clues[0].Weight * (SupportDivisor - 1);
                clues.ForEach(clue => weight += clue.Weight);
                (best, bestWeight) = weight > bestWeight ? (branch, weight) : (best, bestWeight);
            }
        }

        return best;
    }

    /// <summary>
    /// The heaviest clue of each source, heaviest first. A part number that several columns repeat is one clue.
    /// </summary>
    private static List<Clue> Heaviest(List<Clue> clues)
    {
        if (clues.Count < 2)
        {
            return clues;
        }

        List<Clue> best = new(clues.Count);
        foreach (var clue in clues)
        {
            Add(best, clue);
        }

        return best;

        // Without lambdas, because each line of a long list comes here a dozen times.
        static void Add(List<Clue> best, Clue clue)
        {
            var place = 0;
            for (; place < best.Count && best[place].Weight >= clue.Weight; place++)
            {
                if (IsSame(best[place], clue))
                {
                    return;
                }
            }

            for (var i = best.Count - 1; i >= place; i--)
            {
                if (IsSame(best[i], clue))
                {
                    best.RemoveAt(i);
                }
            }

            best.Insert(place, clue);
        }

        static bool IsSame(Clue one, Clue other) =>
            one.Source == other.Source || (ReferenceEquals(one.Rule, other.Rule) && one.Rule.Field == "part_number");
    }
}
