using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.Catalog;

/// <summary>How an import treats the parts that it names.</summary>
internal enum PartUse
{
    /// <summary>A rate file: fills in what the stored part lacks, and refuses what contradicts it.</summary>
    Describe,

    /// <summary>A parts file: what it gives replaces what is stored.</summary>
    Replace,

    /// <summary>A bill of materials: finds the part as a prediction would, and stores the line's type for it.</summary>
    ConfirmType,

    /// <summary>
    /// Field data: finds the part as a prediction would. An unknown part without a type is <c>other</c>.
    /// </summary>
    Observe,
}

/// <summary>Finds, creates and completes the parts that an import names.</summary>
internal sealed class PartStore(Session session, PartUse use, List<string> warnings)
{
    private const string Other = "other";

    private static readonly PropertyInfo[] Attributes =
    [
        .. typeof(Part)
            .GetProperties()
            .Where(property =>
                !property.IsDefined(typeof(NotImportedAttribute))
                && property.Name
                    is not (nameof(Part.PartNumber) or nameof(Part.ComponentType) or nameof(Part.Manufacturer))
            ),
    ];

    private readonly List<Problem> _problems = [];
    private readonly HashSet<Part> _changed = new(ReferenceEqualityComparer.Instance);
    private HashSet<long> _withRates = [];
    private bool _mayChangeParts;

    /// <summary>The number of parts that were created or changed.</summary>
    public int Written => _changed.Count;

    /// <summary>
    /// The stored part for each named one, in the same order.
    /// An empty <see cref="Part.ComponentType"/> means not stated.
    /// </summary>
    public async Task<List<Part>> StoreAsync(IReadOnlyList<Part> named, Func<int, Place> placeOf)
    {
        RefusedException.ThrowIfAny(
            await session.FindProblemsAsync<Part>(
                named.Select(part => new
                {
                    component_type = part.ComponentType.Length > 0 ? part.ComponentType : null,
                    iec_class = part.IecClass,
                }),
                placeOf
            )
        );

        RefusedException.ThrowIfAny(await MilChecks.FindProblemsAsync(session, named, placeOf));
        RefusedException.ThrowIfAny(await FidesStyles.FindProblemsAsync(session, named, placeOf));

        await session.LockAsync("parts");
        var stored = await LoadAsync(named);
        _mayChangeParts =
            stored.Count > 0
            && await session.ScalarAsync<bool>("SELECT is_held FROM rel.rights() WHERE action = 'change-parts'");
        var byNumber = stored
            .GroupBy(part => Key(part.PartNumber))
            .ToDictionary(parts => parts.Key, parts => parts.ToList());
        var byAlias = stored
            .SelectMany(part =>
                part.AlternativeNumbers.Append(part.InHouseNumber).Select(Key).Distinct().Select(key => (key, part))
            )
            .ToLookup(pair => pair.key, pair => pair.part);

        var result = new List<Part>();
        foreach (var (index, part) in named.Index())
        {
            var key = Key(part.PartNumber);
            var namesakes = byNumber.GetValueOrDefault(key) ?? (use == PartUse.Replace ? [] : [.. byAlias[key]]);
            var found = Find(part, namesakes, placeOf(index));
            if (found is null)
            {
                found = Create(part, namesakes, placeOf(index));
                byNumber[key] = [.. byNumber.GetValueOrDefault(key) ?? [], found];
            }
            else
            {
                Merge(part, found, placeOf(index));
            }

            result.Add(found);
        }

        RefusedException.ThrowIfAny(_problems);
        await SaveAsync();
        return result;
    }

    private static string Key(string? text) => text?.Trim().ToLowerInvariant() ?? "";

    /// <summary>The stored parts that have one of these numbers. It also notes which of them have rates.</summary>
    private async Task<List<Part>> LoadAsync(IReadOnlyList<Part> named)
    {
        var stored = await session.QueryAsync<Part>(
            """
            SELECT * FROM data.part
            WHERE id IN (SELECT a.part_id
                         FROM unnest(@numbers) n JOIN data.part_alias a ON a.number_key = lower(btrim(n)))
            """,
            new { numbers = named.Select(part => part.PartNumber).Distinct().ToArray() }
        );
        _withRates =
        [
            .. await session.ColumnAsync<long>(
                "SELECT DISTINCT part_id FROM data.rate WHERE part_id = ANY (@ids) AND status IN ('draft', 'approved')",
                new { ids = stored.Select(part => part.Id).ToArray() }
            ),
        ];
        return stored;
    }

    private Part? Find(Part part, List<Part> namesakes, Place place)
    {
        if (
            namesakes.Where(other => Key(other.Manufacturer) == Key(part.Manufacturer)).ToList() is [var same]
            && (part.Manufacturer is not null || use == PartUse.Replace)
        )
        {
            return same;
        }

        if (namesakes is [var only])
        {
            return
                use is PartUse.ConfirmType or PartUse.Observe || part.Manufacturer is null || only.Manufacturer is null
                ? only
                : null;
        }

        if (namesakes.Count > 1 && (part.Manufacturer is null || use is PartUse.ConfirmType or PartUse.Observe))
        {
            var makers = string.Join(" or ", namesakes.Select(other => other.Manufacturer ?? "(none)"));
            var message = $"several parts have the number \"{part.PartNumber}\". Give the manufacturer: {makers}.";
            if (use == PartUse.ConfirmType)
            {
                warnings.Add($"{place}: the type is not remembered, because {message}");
            }
            else
            {
                _problems.Add(place.Problem(message, "manufacturer"));
            }

            // A copy, which nothing saves.
            return part with
            { };
        }

        return null;
    }

    private Part Create(Part part, List<Part> namesakes, Place place)
    {
        if (namesakes.Count > 0)
        {
            warnings.Add(
                $"{place}: \"{part.PartNumber}\" is also stored for {namesakes[0].Manufacturer}. "
                    + "A bill of materials now needs the manufacturer to tell them apart."
            );
        }

        var created = part with { };
        if (created.ComponentType.Length == 0 && use != PartUse.Observe)
        {
            _problems.Add(
                place.Problem(
                    $"the part \"{part.PartNumber}\" is new, so it needs a type. "
                        + "See reldb types list; \"other\" has no stress model.",
                    "component_type"
                )
            );
        }
        else if (created.ComponentType.Length == 0)
        {
            created.ComponentType = Other;
            warnings.Add(
                $"{place}: the part \"{part.PartNumber}\" is new and has no type: "
                    + "it is stored as other, which has no stress model."
            );
        }

        _changed.Add(created);
        return created;
    }

    private void Merge(Part given, Part stored, Place place)
    {
        if (stored.Manufacturer is null && given.Manufacturer is not null && use is PartUse.Describe or PartUse.Replace)
        {
            // Even where it is not stored, it keeps the file's rows of another manufacturer off this part.
            stored.Manufacturer = given.Manufacturer;
            Change(stored, "manufacturer", place, refuse: use == PartUse.Replace);
        }

        MergeType(given.ComponentType, stored, place);
        foreach (var attribute in use is PartUse.Describe or PartUse.Replace ? Attributes : [])
        {
            var (value, old) = (attribute.GetValue(given), attribute.GetValue(stored));
            if (value is string[] numbers && use == PartUse.Describe)
            {
                value = ((string[])old!).Union(numbers).ToArray();
            }

            if (value is null or string[] { Length: 0 } || CsvText.Format(value) == CsvText.Format(old))
            {
                continue;
            }

            if (old is null or string[] || use == PartUse.Replace)
            {
                attribute.SetValue(stored, value);
                Change(stored, Json.NameOf(attribute.Name), place, refuse: use == PartUse.Replace);
            }
            else
            {
                Contradiction(
                    stored,
                    Json.NameOf(attribute.Name),
                    CsvText.Format(old),
                    place,
                    refuse: attribute.Name != nameof(Part.Description)
                );
            }
        }
    }

    private void MergeType(string type, Part stored, Place place)
    {
        var old = stored.ComponentType;
        if (type.Length == 0 || type == old || (use != PartUse.Replace && ComponentType.IsWithin(old, type)))
        {
            return;
        }

        // A part's rates are converted by its type, so a bill of materials does not retype a part that has any.
        var narrows = ComponentType.IsWithin(type, old) || old == Other;
        if (use == PartUse.Replace || (use == PartUse.ConfirmType ? !_withRates.Contains(stored.Id) : narrows))
        {
            if (!Change(stored, "component_type", place, refuse: use != PartUse.ConfirmType))
            {
                return;
            }

            warnings.Add(
                $"{place}: the type of \"{stored.PartNumber}\" changes from {old} to {type}, "
                    + "for every bill of materials."
            );
            stored.ComponentType = type;
        }
        else
        {
            Contradiction(stored, "component_type", old, place, refuse: use != PartUse.ConfirmType);
        }
    }

    /// <summary>Marks a part to be saved. False, with a warning or a refusal, where the caller may not.</summary>
    private bool Change(Part stored, string column, Place place, bool refuse)
    {
        if (stored.Id == 0 || _mayChangeParts)
        {
            _changed.Add(stored);
            return true;
        }

        var outcome = refuse ? "Leave the cell empty, or have" : "It stays as it is. Have";
        var message =
            $"this would change the stored part \"{stored.PartNumber}\", which only a curator may. "
            + $"{outcome} a curator change it with reldb parts import.";
        Report(place.Problem(message, column), refuse);
        return false;
    }

    private void Contradiction(Part stored, string column, string old, Place place, bool refuse)
    {
        var advice = refuse ? ". Leave the cell empty, or change" : ", and keeps it. Change";
        var problem = place.Problem(
            $"the part \"{stored.PartNumber}\" has {column} {old}{advice} the part with reldb parts import.",
            column
        );
        Report(problem, refuse);
    }

    private void Report(Problem problem, bool refuse)
    {
        if (refuse)
        {
            _problems.Add(problem);
        }
        else
        {
            warnings.Add(problem.ToString());
        }
    }

    private async Task SaveAsync()
    {
        var edited = _changed.Where(part => part.Id != 0).ToList();
        var created = _changed.Where(part => part.Id == 0).ToList();
        if (edited.Count > 0)
        {
            session.Context.UpdateRange(edited);
            await session.Context.SaveChangesAsync(session.Cancellation);
            edited.ForEach(part => session.Context.Entry(part).State = EntityState.Detached);
        }

        foreach (var (part, id) in created.Zip(await session.InsertAsync<Part, long>(created)))
        {
            part.Id = id;
        }
    }
}
