using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Reliability.Data.Assemblies;

/// <summary>The partial indexes, which attributes cannot state.</summary>
internal sealed class AssemblyLineIndexes : IEntityTypeConfiguration<AssemblyLine>
{
    public void Configure(EntityTypeBuilder<AssemblyLine> builder)
    {
        builder.HasIndex(line => line.SubAssembly).HasFilter("sub_assembly IS NOT NULL");
        builder.HasIndex(line => line.ComponentType).HasFilter("component_type IS NOT NULL");
        builder.HasIndex(line => line.Environment).HasFilter("environment IS NOT NULL");
    }
}
