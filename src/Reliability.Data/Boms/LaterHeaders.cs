using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>
/// Knows the header of a further table in other words or another order, and puts the cells under it where the first
/// header has them.
/// </summary>
internal sealed class LaterHeaders(Table table, RowColumns at)
{
    private const int Unused = -1;

    /// <summary>For each column under the latest header, its place under the first. Null: the same.</summary>
    private int[]? places;

    /// <summary>Whether the row is a header. If so, it holds for the rows that follow.</summary>
    public bool Take(GridRow row)
    {
        if (table.RepeatsHeader(row))
        {
            places = null;
            return true;
        }

        if (!IsHeader(row))
        {
            return false;
        }

        var found = Places(row);
        places = found.Index().All(place => place.Item == place.Index) ? null : found;
        return true;
    }

    public GridRow Arrange(GridRow row)
    {
        if (places is null || row.Filled == 1 && row.Cells.Length == 1)
        {
            return row;
        }

        var width = table.Headers.Count;
        var (cells, typed) = (Enumerable.Repeat("", width).ToArray(), new bool[width]);
        for (var i = 0; i < Math.Min(row.Cells.Length, places.Length); i++)
        {
            if (places[i] is >= 0 and var place && place < width)
            {
                (cells[place], typed[place]) = (row[i], row.IsTyped(i));
            }
        }

        // Cells beyond the header stay beyond it, where they are refused. A row is never made blank.
        return Array.Exists(cells, cell => cell.Length > 0)
            ? new GridRow(row.Number, [.. cells, .. row.Cells.Skip(places.Length)], typed)
            : row;
    }

    // A row of parts has a figure in it somewhere, and that spares most rows the search for names.
    private bool IsHeader(GridRow row) =>
        row[at.Designators] is not [.., not ' ', >= '0' and <= '9']
        && !Array.Exists(row.Cells, cell => cell is [>= '0' and <= '9', ..])
        && row.Filled > 1
        && table.Matcher.Score(row.Cells) is > 1 and var score
        && 2 * score > row.Filled;

    private int[] Places(GridRow header)
    {
        var places = new int[header.Cells.Length];
        Array.Fill(places, Unused);
        var keys = table.Headers.Select(CellText.Key).ToArray();
        var words = Array.ConvertAll(header.Cells, CellText.Key);
        Assign(i => [.. words[i].Length > 0 && keys.ElementAtOrDefault(i) == words[i] ? [i] : Array.Empty<int>()]);
        Assign(i =>
            [.. Enumerable.Range(0, keys.Length).Where(other => words[i].Length > 0 && keys[other] == words[i])]
        );
        Assign(i => [.. SameColumns(header[i]).Where(other => other == i)]);
        Assign(i => SameColumns(header[i]));

        // Where nothing has moved, a word that we do not know stands for what stood there before.
        if (places.Index().All(place => place.Item == Unused || place.Item == place.Index))
        {
            Assign(i => table.Matcher.Match(header[i]) is [] || IsUnread(i) && !Counts(header[i]) ? [i] : []);
        }

        CheckUnused(header, places);
        return places;

        void Assign(Func<int, int[]> candidates)
        {
            for (var i = 0; i < places.Length; i++)
            {
                places[i] = places[i] != Unused ? places[i] : candidates(i).Except(places).FirstOrDefault(Unused);
            }
        }
    }

    private bool IsUnread(int index) =>
        index < table.Headers.Count && table.UnmappedHeaders.Contains(table.Headers[index]);

    // A column with a unit must have the same header, since its numbers are converted by the first.
    private int[] SameColumns(string header) =>
        [
            .. table
                .Matcher.Match(header)
                .Where(match => match.Column.Unit is null)
                .OrderBy(match => match.Rank)
                .Select(match => table.Find(match.Column.Name)?.Index)
                .OfType<int>(),
        ];

    private bool Counts(string header) =>
        table.Matcher.Match(header).MinBy(match => match.Rank)?.Column is { } column
        && (column.Unit is not null || column.Name is "quantity" or "fitted" or "not_fitted" or "level" or "parent");

    private void CheckUnused(GridRow header, int[] places)
    {
        var unused = header.Cells.Where((cell, i) => places[i] == Unused && cell.Length > 0).ToList();
        if (unused.Find(Counts) is { } needed)
        {
            throw new RefusedException(
                new Problem(
                    $"a second table begins here, and the first has no column like its {CellText.Quote(needed)}. "
                        + "Give both the same header, or put it in a file of its own.",
                    table.Name,
                    header.Number
                )
            );
        }

        if (unused.FindAll(cell => !BomColumns.IsClerical(CellText.Key(cell))) is [_, ..] named)
        {
            table.Warn(
                $"{table.Name}, row {header.Number}: these columns of a second table were not used, "
                    + $"because the first lacks them: {string.Join(", ", named)}."
            );
        }
    }
}
