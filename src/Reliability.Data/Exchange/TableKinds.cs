using Reliability.Data.Assemblies;
using Reliability.Data.Catalog;
using Reliability.Data.Classification;
using Reliability.Data.Derating;
using Reliability.Data.FailureModes;
using Reliability.Data.Missions;
using Reliability.Data.Precedence;
using Reliability.Data.Rates;
using Reliability.Data.StressModels;

namespace Reliability.Data.Seeding;

public static class TableKinds
{
    public static TableKind Sources { get; } = new TableKind<Source>("sources", null);

    public static TableKind Profiles { get; } =
        new TableKind<ProfilePhase>("profiles", "fides", "profile") { CheckAmong = ProfilePhase.CheckAmong };

    public static TableKind Policies { get; } = new TableKind<Policy>("policies", null);

    public static TableKind Review { get; } = new TableKind<ReviewPolicy>("review", null);

    internal static TableKind FidesSettings { get; } = new TableKind<FidesSetting>("fides-settings", "fides");

    /// <summary>Every kind, each after those that it refers to.</summary>
    public static IReadOnlyList<TableKind> All { get; } =
    [
        Sources,
        new TableKind<IecClass>("iec-61360-classes", "types"),
        new TableKind<TemperatureModel>("temperature-models", "models"),
        new TableKind<LoadModel>("load-models", "models"),
        new TableKind<LoadPoint>("load-points", "models", "load_model"),
        new TableKind<ContactModel>("contact-models", "models"),
        new TableKind<ContactFactor>("contact-factors", "models", "contact_model"),
        new TableKind<ComponentType>("component-types", "types"),
        new TableKind<SizeBand>("size-bands", "types", "component_type"),
        new TableKind<PackageName>("package-names", "types"),
        new TableKind<OperatingEnvironment>("environments", "models"),
        new TableKind<StressModel>("stress-models", "models"),
        new TableKind<ModelFactor>("model-factors", "models", "stress_model", "factor"),
        new TableKind<MilInput>("mil-inputs", "models/mil-hdbk-217f"),
        new TableKind<MilConstant>("mil-constants", "models/mil-hdbk-217f"),
        new TableKind<MilEnvironmentFactor>("mil-environment-factors", "models/mil-hdbk-217f"),
        new TableKind<MilQualityFactor>("mil-quality-factors", "models/mil-hdbk-217f"),
        new TableKind<MilPartsCount>("mil-parts-count", "models/mil-hdbk-217f"),
        new TableKind<MilStyle>("mil-styles", "models/mil-hdbk-217f"),
        new TableKind<EarlyFailureFactor>("early-failure-factors", "models", "source"),
        new TableKind<TypeModeShare>("failure-modes", "models", "component_type", "technology", "from_rated_voltage_v"),
        new TableKind<DeratingLimit>("derating-limits", "models"),
        new TableKind<PlausibleRange>("plausible-ranges", "models"),
        new TableKind<FidesSensitivity>("fides-sensitivities", "fides"),
        new TableKind<FidesRow>("fides-rows", "fides"),
        new TableKind<FidesPackage>("fides-packages", "fides"),
        new TableKind<FidesIcPackage>("fides-ic-packages", "fides", "name"),
        new TableKind<FidesOption>("fides-options", "fides"),
        new TableKind<FidesType>("fides-types", "fides"),
        new TableKind<FidesReferenceProfile>("fides-reference-profiles", "fides"),
        FidesSettings,
        new TableKind<Handbook>("handbooks", "handbooks"),
        new TableKind<TeamRule>("classification", null) { Check = Classifier.Check },
        Profiles,
        Policies,
        Review,
    ];
}
