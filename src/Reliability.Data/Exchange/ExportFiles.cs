using System.ComponentModel.DataAnnotations;

namespace Reliability.Data.Exchange;

/// <summary>The files of an export. Each is in the format of the import that takes it on its own.</summary>
internal static class ExportFiles
{
    public const string Parts = "parts.csv";
    public const string PartModes = "part-modes.csv";
    public const string Rates = "rates.csv";
    public const string Drafts = "drafts.csv";
    public const string Withdrawn = "withdrawn-shipped-rates.csv";
    public const string Assemblies = "assemblies.csv";
    public const string Decisions = "decisions.csv";

    public static string Model(Seeding.TableKind kind) => $"models/{kind.Name}.csv";
}

/// <summary>An assembly and the file of its lines. Sub-assemblies come before those that include them.</summary>
internal sealed record ExportedAssembly
{
    [Required]
    public string Assembly { get; set; } = "";

    [Required]
    public string File { get; set; } = "";
}

/// <summary>A shipped rate that the team has taken out of use.</summary>
internal sealed record ExportedWithdrawal
{
    [Required]
    public string ShippedRate { get; set; } = "";

    [Required]
    public string Reason { get; set; } = "";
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
