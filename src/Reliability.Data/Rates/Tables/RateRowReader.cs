using Reliability.Data.Catalog;
using Reliability.Data.Importing;

namespace Reliability.Data.Rates;

/// <summary>Reads one row of a rate file, with what the headers and <c>--set</c> say for all rows.</summary>
internal sealed class RateRowReader(RateCells cells)
{
    private const string Figure = RateColumns.Figure;
    private const string Mtbf = RateColumns.Mtbf;
    private const string Confidence = RateColumns.Confidence;

    private readonly TestHours _hours = new(cells);
    private readonly string? _headerUnit = cells.Table.Has(Figure)
        ? FigureHeader.UnitOf(cells.Table.Mapping[Figure])
        : null;

    /// <summary>Null for a failure mode without a rate, which adds nothing.</summary>
    public NewRate? Read(TableRow row)
    {
        var mode = cells.Text(row, "failure_mode")?.ToLowerInvariant();
        if (mode is not null && cells.Number(row, Figure) == 0)
        {
            cells.Table.PassOver(row.Raw, "a failure mode whose rate is 0");
            return null;
        }

        var (rate, part) = (Bind<RateStatement>(row), Bind<Part>(row));
        ReadUnit(row, rate);
        var figureColumn = ReadMtbf(row, rate) ? Mtbf : Figure;
        if (rate.FailureRate > 0)
        {
            ApplyHeader(row, rate, figureColumn);
        }

        ReadSeries(row, rate, part);
        RefuseConditions(row);
        var published = new PublishedRow(
            cells.Text(row, "lot"),
            _hours.Read(row, rate),
            mode,
            cells.Number(row, "mode_share")
        );
        if (mode is null && published.ModeShare is not null)
        {
            row.Refuse(
                "mode_share",
                "a share needs its failure_mode. Give that, or leave this unread: --map mode_share="
            );
        }

        return new NewRate(rate, part, cells.Integer(row, "supersedes")) { Published = published };
    }

    // Half a unit of the last printed digit.
    private static double RoundingOf(string cell)
    {
        var digits = cell.AsSpan(
            0,
            cell.AsSpan().IndexOfAny('e', 'E') is >= 0 and var exponent ? exponent : cell.Length
        );
        var significant = digits.ToString().Where(char.IsAsciiDigit).SkipWhile(digit => digit == '0').Take(9);
        return 0.5 / significant.Aggregate(0, (number, digit) => (10 * number) + digit - '0');
    }

    private T Bind<T>(TableRow row)
        where T : class, new()
    {
        var target = new T();
        foreach (var property in RowBinder<T>.Properties)
        {
            var name = property.Column.Name;
            var source = cells.Source(row, name);
            if (name == Confidence && source == row && cells.Table.Mapping.GetValueOrDefault(name, name) != name)
            {
                property.Set(target, ReadPublishedLevel(row));
            }
            else
            {
                property.Read(source, target);
            }
        }

        return target;
    }

    /// <summary>Under a header such as "Conf level", 60 can only be 60 %.</summary>
    private static double? ReadPublishedLevel(TableRow row)
    {
        var number = row.Number(Confidence);
        var level = number > 1 ? number / 100 : number;
        if (level is < 0.5 or >= 1)
        {
            row.Refuse(
                Confidence,
                $"{CellText.Quote(row.Text(Confidence)!)} is no level of an upper bound. Write one such as 60 %."
            );
            return null;
        }

        return level;
    }

    private void ReadUnit(TableRow row, RateStatement rate)
    {
        var unit = cells.Text(row, "unit");
        if (rate.FailureRate == 0)
        {
            return;
        }

        if (_headerUnit is not null && RateUnits.Recognise(_headerUnit) is null)
        {
            row.Refuse(
                Figure,
                $"Unknown unit \"{_headerUnit}\". Put one of these in the header's brackets: "
                    + $"{string.Join(", ", RateUnits.Names)}."
            );
        }
        else if (unit is not null && _headerUnit is not null && RateUnits.Recognise(unit) != _headerUnit)
        {
            row.Refuse("unit", $"the header of the figure says \"{_headerUnit}\". Keep one of the two units.");
        }
        else if ((unit ?? _headerUnit) is null)
        {
            cells.Remark("state no unit: FIT is taken.");
        }

        rate.Unit = unit ?? _headerUnit ?? "FIT";
    }

    /// <summary>Whether the MTBF is the figure. Beside a failure rate it is only a check of that.</summary>
    private bool ReadMtbf(TableRow row, RateStatement rate)
    {
        if (cells.Positive(row, Mtbf) is not { } mtbfHours)
        {
            return false;
        }

        if (rate.FailureRate == 0)
        {
            var unit = cells.Text(row, "unit");
            var namesHours =
                unit is null
                || RateUnits.Recognise(unit) == "MTBF hours"
                || Units.Conversion(unit, "h") == new UnitConversion(1);
            if (!namesHours)
            {
                row.Refuse("unit", "an MTBF is in hours, unless its header says otherwise, as \"MTBF (years)\" does.");
            }
            else if (unit is null && cells.Table.Has(Mtbf) && !NamesTime(cells.Table.Mapping[Mtbf], row.Text(Mtbf)))
            {
                cells.Remark("give an MTBF without a unit: hours are taken.");
            }

            (rate.FailureRate, rate.Unit) = (mtbfHours, "MTBF hours");
            return true;
        }

        var (ofFigure, ofMtbf) = (cells.Table.HeaderConditions(Figure), cells.Table.HeaderConditions(Mtbf));
        if (RateUnits.Recognise(rate.Unit) != "FIT" || (ofMtbf != HeaderConditions.None && ofMtbf != ofFigure))
        {
            cells.Remark($"take their figure from {cells.Named(Figure)}: {cells.Named(Mtbf)} is not used.");
            return false;
        }

        var fit = 1e9 / mtbfHours;
        var rounding = RoundingOf(cells.Text(row, Figure)!) + RoundingOf(cells.Text(row, Mtbf)!);
        if (Math.Abs(fit - rate.FailureRate) > (rounding + 0.02) * rate.FailureRate)
        {
            row.Refuse(
                Mtbf,
                $"this is {Figures.Number(fit)} FIT, and the row's figure is {Figures.Number(rate.FailureRate)}. "
                    + $"Leave the wrong one unread with --map {Mtbf}= or --map {Figure}="
            );
        }

        return false;

        bool NamesTime(string header, string? cell) =>
            cells.Table.HeaderUnit(Mtbf) is not null
            || HeaderUnits.InWords(header, cells.Table.Find(Mtbf)!.Column).Count > 0
            || NumberText.Parse(cell).Unit.Length > 0;
    }

    private void ApplyHeader(TableRow row, RateStatement rate, string column)
    {
        var header = cells.Table.HeaderConditions(column);
        if (header.TemperatureC is not null && (header.IsAmbient || rate.StatedAmbientC is not null))
        {
            rate.StatedAmbientC = Agreed("stated_ambient_c", rate.StatedAmbientC, header.TemperatureC);
        }
        else
        {
            rate.StatedAtC = Agreed("stated_at_c", rate.StatedAtC, header.TemperatureC);
        }

        rate.ConfidenceLevel = Agreed(Confidence, rate.ConfidenceLevel, header.ConfidenceLevel);
        rate.ActivationEnergyEv = Agreed("activation_energy_ev", rate.ActivationEnergyEv, header.ActivationEnergyEv);

        double? Agreed(string name, double? ofRow, double? ofHeader)
        {
            var property = Array.Find(RowBinder<RateStatement>.Properties, property => property.Column.Name == name)!;
            if (property.Fault(ofHeader) is { } fault)
            {
                row.Refuse(column, $"the {name} in this header {fault}");
            }
            else if (Math.Abs((ofRow - ofHeader) ?? 0) > 1e-9)
            {
                row.Refuse(column, $"the header and {cells.Named(name)} state different conditions. Keep one.");
            }

            return ofRow ?? ofHeader;
        }
    }

    private void ReadSeries(TableRow row, RateStatement rate, Part part)
    {
        var (baseNumber, series) = (cells.Text(row, "base_number"), cells.Text(row, "series"));
        if ((baseNumber ?? series) is not { } name)
        {
            return;
        }

        var column = baseNumber is null ? "series" : "base_number";
        if (part.PartNumber.Length > 0 || rate.PartSeries is not null)
        {
            cells.Remark($"name their part or part_series: {cells.Named(column)} is not used.");
            return;
        }

        rate.PartSeries = baseNumber is null ? SeriesPattern.OfSeries(name) : SeriesPattern.OfBaseNumber(name);
        if (rate.PartSeries != name)
        {
            cells.Remark(
                $"cover every part number that begins with their {cells.Named(column)}"
                    + (baseNumber is null ? "." : ", unless its digits go on.")
            );
        }
    }

    private void RefuseConditions(TableRow row)
    {
        foreach (var column in RateColumns.NotHeld.Where(column => cells.Text(row, column.Name) is not null))
        {
            cells
                .Source(row, column.Name)
                .Refuse(
                    column.Name,
                    $"a rate cannot hold {column.Name}, so its figure would be used as if this were not stated. "
                        + $"Restate the figure without it; or, to import it all the same, give --map {column.Name}="
                );
        }
    }
}
