using Reliability.Data.Catalog;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>A part, or without a number a whole type, as field data names it.</summary>
internal sealed record NamedPart(string? PartNumber, string? Manufacturer, string? ComponentType);

/// <summary>The stored part for each named one, or why there is none.</summary>
internal sealed record ObservedParts(Dictionary<NamedPart, long> Ids, Dictionary<NamedPart, Problem> Faults)
{
    private const int WarningsListed = 3;

    /// <summary>Finds or creates the parts. One that cannot be stored does not keep the others from it.</summary>
    public static async Task<ObservedParts> StoreAsync(
        Session session,
        IEnumerable<NamedPart> named,
        List<string> warnings,
        string? description = null
    )
    {
        var result = new ObservedParts([], []);
        for (var open = named.ToList(); open.Count > 0; open.RemoveAll(result.Faults.ContainsKey))
        {
            try
            {
                List<string> notes = [];
                var parts = await new PartStore(session, PartUse.Observe, notes).StoreAsync(
                    open.ConvertAll(part => new Part
                    {
                        PartNumber = part.PartNumber!,
                        Manufacturer = part.Manufacturer,
                        ComponentType = part.ComponentType ?? "",
                        Description = description,
                    }),
                    index => new Place("", index)
                );
                foreach (var (name, part) in open.Zip(parts))
                {
                    result.Ids[name] = part.Id;
                }

                // The places are positions in the list, which mean nothing to the user.
                warnings.AddRange(
                    notes
                        .Take(WarningsListed)
                        .Select(note => note[(note.IndexOf(": ", StringComparison.Ordinal) + 2)..])
                );
                warnings.AddRange(
                    notes.Count > WarningsListed
                        ?
                        [
                            $"{Figures.Count(notes.Count - WarningsListed, "more part")} stored as other or "
                                + "retyped: see the view rel.parts.",
                        ]
                        : []
                );
                break;
            }
            catch (RefusedException error) when (error.Problems.All(problem => problem.Row is not null))
            {
                foreach (var problem in error.Problems)
                {
                    result.Faults[open[problem.Row!.Value]] = problem;
                }
            }
        }

        return result;
    }
}
