using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Reliability.Data.Assemblies;
using Reliability.Data.Rates;

namespace Reliability.Data.Storage;

/// <summary>The partial indexes, which attributes cannot state.</summary>
internal sealed class Indexes : IEntityTypeConfiguration<Rate>, IEntityTypeConfiguration<AssemblyLine>
{
    public void Configure(EntityTypeBuilder<Rate> builder)
    {
        builder.HasIndex(rate => rate.SeedKey).HasFilter("seed_key IS NOT NULL");
        builder.HasIndex(rate => rate.ComponentType).HasFilter("component_type IS NOT NULL");
        builder.HasIndex(rate => rate.SupersedesId).HasFilter("supersedes_id IS NOT NULL");
        builder.HasIndex(rate => rate.PriorRateId).HasFilter("prior_rate_id IS NOT NULL");
    }

    public void Configure(EntityTypeBuilder<AssemblyLine> builder)
    {
        builder.HasIndex(line => line.SubAssembly).HasFilter("sub_assembly IS NOT NULL");
        builder.HasIndex(line => line.ComponentType).HasFilter("component_type IS NOT NULL");
        builder.HasIndex(line => line.Environment).HasFilter("environment IS NOT NULL");
    }
}
