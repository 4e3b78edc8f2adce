using System.ComponentModel.DataAnnotations;
using Reliability.Data.Validation;

namespace Reliability.Data.Exchange;

/// <summary>The files of an export. Outside the folder field, each has the format of an import.</summary>
internal static class ExportFiles
{
    public const string Parts = "parts.csv";
    public const string PartModes = "part-modes.csv";
    public const string Rates = "rates.csv";
    public const string Drafts = "drafts.csv";
    public const string Withdrawn = "withdrawn-shipped-rates.csv";
    public const string Assemblies = "assemblies.csv";
    public const string Decisions = "decisions.csv";
    public const string FieldJobs = "field/jobs.csv";
    public const string RateEvidence = "field/rate-evidence.csv";

    public static string Model(Seeding.TableKind kind) => $"models/{kind.Name}.csv";
}

/// <summary>An assembly and the file of its lines. Sub-assemblies come before those that include them.</summary>
internal sealed record ExportedAssembly
{
    [Required]
    public string Assembly { get; set; } = "";

    [Required]
    public string File { get; set; } = "";

    /// <summary>Its revision, which files of units may state. It is kept where the assembly is new.</summary>
    [Within(1, 1e9)]
    public int? Revision { get; set; }
}

/// <summary>A shipped rate that the team has taken out of use.</summary>
internal sealed record ExportedWithdrawal
{
    [Required]
    public string ShippedRate { get; set; } = "";

    [Required]
    public string Reason { get; set; } = "";
}

/// <summary>A job of field data. Options and warnings are JSON.</summary>
internal sealed record ExportedJob
{
    [Required]
    public long Job { get; set; }

    [Required, OneOf("done", "duplicate", "failed", "cancelled", "retracted")]
    public string Status { get; set; } = "";

    public string? Kind { get; set; }

    public string File { get; set; } = "";

    [Required]
    public string FileSha256 { get; set; } = "";

    [Required]
    public string Options { get; set; } = "";

    public long? RowsRead { get; set; }

    public long? RowsRejected { get; set; }

    public long? RecordsNew { get; set; }

    public long? RecordsRevised { get; set; }

    public long? RecordsUnchanged { get; set; }

    public string? Message { get; set; }

    public string Warnings { get; set; } = "[]";

    public string? StartedAt { get; set; }

    public string? StartedBy { get; set; }

    public string? RetractionReason { get; set; }
}

/// <summary>What a job gave to a derived rate, which is named by its file and its place there, from 1.</summary>
internal sealed record ExportedLink
{
    [Required, OneOf(ExportFiles.Rates, ExportFiles.Drafts)]
    public string RateFile { get; set; } = "";

    [Required, Within(1, 1e9)]
    public int RatePlace { get; set; }

    [Required]
    public long Job { get; set; }

    [Required]
    public double ComponentHours { get; set; }

    [Required]
    public long Failures { get; set; }
}

/// <summary>A decision. Rates have other numbers in another database, so a pinned one is named by its place.</summary>
internal sealed record ExportedDecision
{
    public string? Manufacturer { get; set; }

    public string? PartNumber { get; set; }

    public string? Assembly { get; set; }

    public string? Designator { get; set; }

    /// <summary>The place among the rates of <see cref="ExportFiles.Rates"/>, from 1.</summary>
    public int? RatePlace { get; set; }

    public string? ShippedRate { get; set; }

    [Required]
    public string Justification { get; set; } = "";
}
