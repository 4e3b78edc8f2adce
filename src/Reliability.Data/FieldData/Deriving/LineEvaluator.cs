using Reliability.Data.Boms;
using Reliability.Data.Prediction;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>A type's reference conditions (clause 6).</summary>
internal sealed record TypeReference(
    string Code,
    double ThetaRefC,
    bool HasBands,
    bool HasTemperatureModel,
    double? VoltageRatio,
    double? VoltageV,
    double? CurrentRatio,
    double? CyclesPerHour,
    int? StressRegion
);

/// <summary>
/// Asks the SQL engine for every conversion that a derivation needs. There is no stress formula on this side.
/// </summary>
internal sealed class LineEvaluator
{
    private readonly Session _session;
    private readonly DeriveOptions _options;
    private readonly Dictionary<string, TypeReference> _types;
    private readonly Dictionary<(string Type, double FromC, double ToC), double> _temperatureFactors = [];

    private LineEvaluator(Session session, DeriveOptions options, Dictionary<string, TypeReference> types) =>
        (_session, _options, _types) = (session, options, types);

    public IReadOnlyCollection<string> TypeCodes => _types.Keys;

    /// <summary>What has the session meanwhile. <see cref="TemperatureFactorAsync"/> waits for it.</summary>
    public Task OtherQuery { get; set; } = Task.CompletedTask;

    public static async Task<LineEvaluator> CreateAsync(Session session, DeriveOptions options)
    {
        var types = await session.QueryAsync<TypeReference>(
            """
            SELECT t.code, t.theta_ref_c, t.code IN (SELECT component_type FROM data.size_band) AS has_bands,
                   t.temperature_model IS NOT NULL AS has_temperature_model,
                   CASE WHEN u.form <> 'absolute' THEN u.reference END AS voltage_ratio,
                   CASE WHEN u.form = 'absolute' THEN u.reference END AS voltage_v,
                   i.reference AS current_ratio, t.reference_cycles_per_hour AS cycles_per_hour,
                   c.reference_region AS stress_region
            FROM data.component_type t
            LEFT JOIN data.load_model u ON u.code = t.voltage_model
            LEFT JOIN data.load_model i ON i.code = t.current_model
            LEFT JOIN data.contact_model c ON c.code = t.contact_model
            WHERE t.theta_ref_c IS NOT NULL
            """
        );
        return new LineEvaluator(session, options, types.ToDictionary(type => type.Code));
    }

    /// <summary>The lines with their conversion from the types' reference conditions.</summary>
    public static Task<List<PredictionLine>> ConvertAsync(
        Session session,
        PredictionRequest request,
        double? activationEnergyEv = null
    ) =>
        Predictor.ReadLinesAsync(
            session,
            request,
            ("without_rates", true),
            ("activation_energy_ev", activationEnergyEv)
        );

    public TypeReference TypeOf(PredictionLine line) => _types[line.ComponentType!];

    /// <summary>The activation energy that takes the place of the type's constants, if any.</summary>
    public double? EnergyEv(PredictionLine line) =>
        line.ComponentType is not null
        && (!TypeOf(line).HasTemperatureModel || (_options.PartNumber ?? _options.ComponentType) is not null)
            ? _options.ActivationEnergyEv
            : null;

    public async Task<List<EvaluatedLine>> EvaluateAsync(PredictionRequest request)
    {
        var lines = await ConvertAsync(_session, request);
        var withEnergy = _options.ActivationEnergyEv is null
            ? lines
            : await ConvertAsync(_session, request, _options.ActivationEnergyEv);
        var rated = await _session.QueryAsync<PredictionLine>(
            "SELECT * FROM rel.predict_without_field_rates(@name, @ambient, @environment, @options::jsonb)",
            (request with { Settings = request.Settings with { Purpose = _options.Purpose } }).ToArguments()
        );
        var converted = lines.Zip(withEnergy, (line, other) => EnergyEv(line) is null ? line : other);
        return [.. converted.Zip(rated, (line, rate) => new EvaluatedLine(line, LineRate.Of(rate)))];
    }

    /// <summary>The lines of a fleet under each of its conditions.</summary>
    public async Task<List<List<EvaluatedLine>>> EvaluateAsync(FleetEvidence fleet)
    {
        var plain = await FleetConversions.ReadAsync(_session, fleet, _options.Purpose, null);
        if (_options.ActivationEnergyEv is null)
        {
            return plain;
        }

        var withEnergy = await FleetConversions.ReadAsync(
            _session,
            fleet,
            _options.Purpose,
            _options.ActivationEnergyEv
        );
        if (!LabelsOf(plain).SequenceEqual(LabelsOf(withEnergy)))
        {
            throw new ConflictException(
                $"The bill of materials of {fleet.Build.Name} changed in the meantime, and nothing was stored. "
                    + "Try again."
            );
        }

        return [.. plain.Zip(withEnergy, (lines, others) => lines.Zip(others, Pick).ToList())];

        EvaluatedLine Pick(EvaluatedLine line, EvaluatedLine other) => EnergyEv(line.Converted) is null ? line : other;

        static IEnumerable<string> LabelsOf(List<List<EvaluatedLine>> lines) =>
            lines[0].Select(line => line.Converted.Label);
    }

    /// <summary>pi_T of the line's type at one component temperature over that at another.</summary>
    public async Task<double> TemperatureFactorAsync(PredictionLine line, double fromC, double toC)
    {
        var key = (line.ComponentType!, fromC, toC);
        if (fromC != toC && !_temperatureFactors.ContainsKey(key))
        {
            BomLine[] both =
            [
                new() { ComponentType = line.ComponentType, ThetaOpC = fromC },
                new() { ComponentType = line.ComponentType, ThetaOpC = toC },
            ];
            await OtherQuery;
            var converted = await ConvertAsync(
                _session,
                new PredictionRequest("reference", new PredictionSettings(), both),
                EnergyEv(line)
            );
            _temperatureFactors[key] = converted[1].Conversion!.Value / converted[0].Conversion!.Value;
        }

        return _temperatureFactors.GetValueOrDefault(key, 1);
    }
}
