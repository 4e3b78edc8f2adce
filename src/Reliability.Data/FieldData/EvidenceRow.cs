using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.FieldData;

/// <summary>
/// A row that a job has copied in. These tables are large, so they have no foreign keys and no row triggers.
/// </summary>
internal abstract record EvidenceRow
{
    [Comment("The job that read the row: see rel.field_jobs.")]
    public long JobId { get; set; }

    [Comment("The row in the job's file, as a spreadsheet counts it.")]
    public int SourceRow { get; set; }
}

[
    Table("field_record"),
    Keyless,
    Index(nameof(JobId)),
    Comment("Totals, lifetimes and cells of warranty charts, as each job stated them. Append-only.")
]
[Check("subject", "(part_id IS NULL) <> (component_type IS NULL)", "A record is of one part or of one type.")]
[Check(
    "ages",
    "(hours_from IS NULL OR hours_from < hours AND failures > 0) "
        + "AND coalesce(entry_hours, 0) <= coalesce(hours_from, hours)",
    "entry_hours is at most hours_from, which lies before hours and goes with a failure."
)]
internal sealed record FieldRecord : EvidenceRow
{
    [OneOf("totals", "lifetimes", "chart"), Comment("The shape of the evidence.")]
    public string Kind { get; set; } = "";

    [Comment("Records with the same key revise one another.")]
    public string RecordKey { get; set; } = "";

    [Comment("The part.")]
    public long? PartId { get; set; }

    [Comment("The type, for evidence that names no part.")]
    public string? ComponentType { get; set; }

    [Comment("The population, such as a site or a lot. Batches add up.")]
    public string? Batch { get; set; }

    [OneOf("field", "test"), Comment("Whether the hours were spent in service or on test.")]
    public string Basis { get; set; } = "";

    [
        Column(TypeName = "jsonb"),
        Comment("The stated conditions, under the names of the columns of a bill of materials.")
    ]
    public string Conditions { get; set; } = "{}";

    [Comment("For totals: the first day of the period. Null: undated.")]
    public DateOnly? PeriodFrom { get; set; }

    [Comment("For totals: the last day of the period.")]
    public DateOnly? PeriodUntil { get; set; }

    [Comment("For a lifetime: the unit, in upper case. Null: anonymous.")]
    public string? Serial { get; set; }

    [Comment("For a chart: the first day of the ship month.")]
    public DateOnly? ShippedIn { get; set; }

    [Comment("For a chart: the first day of the return month. Null in the record that holds the number shipped.")]
    public DateOnly? ReturnedIn { get; set; }

    [
        NotNegative,
        Comment(
            "Operating hours: of all units for totals, of each unit for a lifetime, of a unit in one month for a chart."
        )
    ]
    public double Hours { get; set; }

    [NotNegative, Comment("For a lifetime: the units in the group. For a chart: the units shipped.")]
    public long? Units { get; set; }

    [NotNegative, Comment("Failures, or returns.")]
    public long Failures { get; set; }

    [
        OneOf("confirmed", "no-fault-found", "secondary", "misuse", "design-error", "pending"),
        Comment("What the analysis found. Null: the file does not say.")
    ]
    public string? Finding { get; set; }

    [Comment("For totals: a hash of all the row's cells, by which a repeated row is known.")]
    public long? RowHash { get; set; }

    /// <summary>
    /// <c>rel.field_spells</c> gives the ages of lifetimes, snapshots and charts in one form, for rates and for fits.
    /// </summary>
    [
        NotNegative,
        Comment(
            "For a failure that was found at a read-out: the last age at which the unit still worked, so that it "
                + "failed between this and hours. 0, or entry_hours: before the first read-out (left-censored). "
                + "Null: it failed at hours exactly, or survived."
        )
    ]
    public double? HoursFrom { get; set; }

    [
        NotNegative,
        Comment(
            "For a lifetime: the unit's age when observation began (late entry). Only the hours from here to hours "
                + "were observed. Null: from new."
        )
    ]
    public double? EntryHours { get; set; }

    [Comment(
        "For a snapshot: its day. A unit has a record for each, which covers the ages from entry_hours to hours. "
            + "Null: the record is the unit's whole lifetime."
    )]
    public DateOnly? ObservedOn { get; set; }

    [Within(1, 1200), Comment("For a chart, with the number shipped: the age up to which returns are seen, in months.")]
    public int? WarrantyMonths { get; set; }
}

[
    Table("field_unit"),
    Keyless,
    Index(nameof(JobId)),
    Index(nameof(Serial)),
    Comment("Units and lots of stored assemblies in service, as each job stated them. Append-only.")
]
[Check("dates", "out_of_service_on >= in_service_on", "out_of_service_on must not lie before in_service_on.")]
internal sealed record FieldUnit : EvidenceRow
{
    [Comment("The assembly.")]
    public long AssemblyId { get; set; }

    [Comment("Serial number or lot as it is compared: in upper case, without spaces or a number's leading zeros.")]
    public string Serial { get; set; } = "";

    [Comment("The serial as it was written, in upper case, where that differs.")]
    public string? WrittenSerial { get; set; }

    [Within(1, 1e9), Comment("Units in the lot.")]
    public int Quantity { get; set; }

    [Comment("When service began.")]
    public DateOnly InServiceOn { get; set; }

    [Comment("When service ended. Null: still in service.")]
    public DateOnly? OutOfServiceOn { get; set; }

    [Comment("The day up to which the unit's hours and returns are known.")]
    public DateOnly Cutoff { get; set; }

    [Within(0, 24), Comment("Operating hours a day.")]
    public double HoursPerDay { get; set; }

    [Celsius, Comment("Ambient temperature at the parts, in °C. Null: not stated.")]
    public double? AmbientC { get; set; }

    [Comment("Environment. Null: not stated.")]
    public string? Environment { get; set; }

    [Comment("The last day on which a failure comes back as a return. Null: not stated.")]
    public DateOnly? WarrantyEnd { get; set; }

    [Within(1, 1e9), Comment("The revision of the assembly that the unit was built to.")]
    public int Revision { get; set; }

    [SqlDefault("false"), Comment("Whether the import stated it. Else it was in force at the unit's first import.")]
    public bool StatesRevision { get; set; }

    [Comment("The unit's bill of materials, with all sub-assemblies, is as this change left it: see history.change.")]
    public long BomChangeId { get; set; }

    [Comment("The assembly that holds a copy of that revision, which came with an export. Null: the unit's own.")]
    public long? BomAssemblyId { get; set; }

    [Within(1, 1e9), SqlDefault("1"), Comment("Counts the unit's spells in service, each of which is a row.")]
    public int Spell { get; set; }

    [NotNegative, SqlDefault("0"), Comment("The unit's operating hours in its earlier spells.")]
    public double EntryHours { get; set; }

    [Comment("When its next spell began. Null: this is the last.")]
    public DateOnly? NextSpellOn { get; set; }
}

[
    Table("field_return"),
    Keyless,
    Index(nameof(JobId)),
    Index(nameof(ReturnId)),
    Comment("Repair records, a row per removed part, as each job stated them. Append-only.")
]
internal sealed record FieldReturn : EvidenceRow
{
    [Comment("The return as it is compared, like a serial. A later job that names it replaces all its rows.")]
    public string ReturnId { get; set; } = "";

    [Comment("The return as it was written, in upper case, where that differs.")]
    public string? WrittenReturnId { get; set; }

    [Comment("The serial as it was written, in upper case, where that differs.")]
    public string? WrittenSerial { get; set; }

    [Comment("Serial number or lot of the unit, as it is compared.")]
    public string Serial { get; set; } = "";

    [Comment("The unit's assembly, where it was stated.")]
    public long? AssemblyId { get; set; }

    [Comment("The day of the failure, or else of the return.")]
    public DateOnly ReturnedOn { get; set; }

    [Comment("The position of the removed part, such as C3 or A1/C3, in upper case.")]
    public string? Designator { get; set; }

    [Comment("The removed part, in upper case.")]
    public string? PartNumber { get; set; }

    [Within(1, 1e9), Comment("Parts removed.")]
    public int Quantity { get; set; }

    [
        OneOf("confirmed", "no-fault-found", "secondary", "misuse", "design-error", "pending"),
        Comment("What the analysis found (C.3).")
    ]
    public string Finding { get; set; } = "";

    [Comment("How the part failed, as written.")]
    public string? FailureMode { get; set; }
}

[
    Table("field_bad_row"),
    Keyless,
    Index(nameof(JobId), nameof(SourceRow)),
    Comment("Why rows of a job's file were bad. A job that failed keeps its first 1,000.")
]
internal sealed record FieldBadRow : EvidenceRow
{
    [Comment("The header of the bad cell.")]
    public string? Header { get; set; }

    [Comment("What is wrong, and the fix.")]
    public string Reason { get; set; } = "";

    [Comment("The return that the row belongs to, whose other rows are held back with it.")]
    public string? ReturnId { get; set; }
}
