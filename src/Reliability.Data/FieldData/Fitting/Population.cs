using Reliability.Data.Statistics;

namespace Reliability.Data.FieldData;

/// <summary>Like units under one set of conditions. Their ages are worked out only when they are fitted.</summary>
/// <param name="Subject">What they are, their counts, and the doubts about their evidence.</param>
/// <param name="ReadAges">Gives their ages.</param>
internal sealed record Population(AgeFit Subject, Func<PopulationAges> ReadAges)
{
    /// <summary>Whether these are whole units, which are repaired and run on.</summary>
    public bool AreRepaired => Subject.ComponentType is null;
}

/// <summary>The ages so far, and the units that run on.</summary>
internal sealed record PopulationAges(List<AgeGroup> Groups, List<RunningGroup> Running)
{
    public PopulationAges()
        : this([], []) { }
}
