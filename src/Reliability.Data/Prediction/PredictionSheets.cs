using Reliability.Data.Importing;

namespace Reliability.Data.Prediction;

/// <summary>A prediction as flat tables, for CSV and workbooks.</summary>
public static class PredictionSheets
{
    /// <summary>A row per line, with a column for each factor that any line has.</summary>
    public static Sheet Lines(PredictionResult result)
    {
        var factors = result
            .Lines.SelectMany(line => line.Factors.Keys)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        var causes = PredictionLine.Causes(result.Lines);
        return new Sheet(
            "Lines",
            [
                "designators",
                "quantity",
                "part_number",
                "component_type",
                "status",
                "source_class",
                "source",
                "fit_each",
                "fit",
                "base_fit",
                "added_fit",
                "rate_id",
                "assembly",
                "location",
                "manufacturer",
                "value",
                "description",
                "type_basis",
                "ambient_c",
                "environment",
                "theta_op_c",
                "soft_error_fit",
                "notes",
                .. factors,
                .. causes.Select(cause => $"{cause}_share"),
                "low_fit",
                "high_fit",
                "unused",
            ],
            result.Lines.Select(
                IReadOnlyList<object?> (line) =>
                    [
                        string.Join(' ', line.Designators),
                        line.Quantity,
                        line.PartNumber,
                        line.ComponentType,
                        line.Status,
                        line.SourceClass,
                        line.Source,
                        line.FitEach,
                        line.Fit,
                        line.BaseFit,
                        line.AddedFit,
                        line.RateId,
                        line.Assembly,
                        line.Location,
                        line.Manufacturer,
                        line.Value,
                        line.Description,
                        line.TypeBasis,
                        line.AmbientC,
                        line.Environment,
                        line.ThetaOpC,
                        line.SoftErrorFit,
                        line.Notes.ToArray(),
                        .. factors.Select(factor =>
                            line.Factors.TryGetValue(factor, out var value) ? (object)value : null
                        ),
                        .. causes.Select(cause => (object?)line.ShareOf(cause)),
                        line.LowFit,
                        line.HighFit,
                        line.Unused.Select(unused => $"{unused.Input}: {unused.Why}").ToArray(),
                    ]
            )
        );
    }

    /// <summary>A row per designator and failure mode. The prediction must have been asked for its modes.</summary>
    public static Sheet Modes(PredictionResult result) =>
        new(
            "Failure modes",
            [
                "location",
                "designator",
                "quantity",
                "part_number",
                "value",
                "component_type",
                "status",
                "mode",
                "share",
                "fit",
                "basis",
            ],
            (result.Modes ?? throw new ArgumentException("Ask for the prediction WithModes.", nameof(result))).Select(
                IReadOnlyList<object?> (mode) =>
                    [
                        mode.Location,
                        mode.Designator,
                        mode.Quantity,
                        mode.PartNumber,
                        mode.Value,
                        mode.ComponentType,
                        mode.Status,
                        mode.Mode,
                        mode.Share,
                        mode.Fit,
                        mode.Basis,
                    ]
            )
        );
}
