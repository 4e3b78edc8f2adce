using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Reliability.Data.Rates;

/// <summary>The partial indexes, which attributes cannot state.</summary>
internal sealed class RateIndexes : IEntityTypeConfiguration<Rate>
{
    public void Configure(EntityTypeBuilder<Rate> builder)
    {
        builder.HasIndex(rate => rate.SeedKey).HasFilter("seed_key IS NOT NULL");
        builder.HasIndex(rate => rate.ComponentType).HasFilter("component_type IS NOT NULL");
        builder.HasIndex(rate => rate.PartSeries).HasFilter("part_series IS NOT NULL");
        builder.HasIndex(rate => rate.SupersedesId).HasFilter("supersedes_id IS NOT NULL");
        builder.HasIndex(rate => rate.PriorRateId).HasFilter("prior_rate_id IS NOT NULL");
    }
}
