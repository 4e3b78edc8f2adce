using System.ComponentModel.DataAnnotations.Schema;
using System.Data.Common;
using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Reliability.Data.Validation;

namespace Reliability.Data.Storage;

/// <summary>
/// The tables: every class of this library that has a <see cref="TableAttribute"/>, mapped from its attributes.
/// Predictions do not use it, because building the model takes longer than predicting a board.
/// </summary>
public sealed class ReliabilityContext : DbContext
{
    private readonly DbConnection? _connection;

    /// <summary>For <c>dotnet ef</c>, which needs no connection to write a migration.</summary>
    public ReliabilityContext() { }

    public ReliabilityContext(DbConnection connection) => _connection = connection;

    internal static IEnumerable<Type> Tables =>
        typeof(ReliabilityContext)
            .Assembly.GetTypes()
            .Where(type => type.IsDefined(typeof(TableAttribute), inherit: false));

    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder)
    {
        if (_connection is not null)
        {
            optionsBuilder.UseNpgsql(_connection, contextOwnsConnection: false);
        }

        optionsBuilder
            .UseNpgsql(npgsql =>
                npgsql.MigrationsHistoryTable("migration", "data").SetPostgresVersion(15, 0).CommandTimeout(0)
            )
            .UseSnakeCaseNamingConvention();
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.HasDefaultSchema("data");
        var entities = Tables.Select(modelBuilder.Entity).ToList();
        entities.ForEach(MapColumns);
        entities.ForEach(MapConstraints);
        modelBuilder.ApplyConfigurationsFromAssembly(typeof(ReliabilityContext).Assembly);
    }

    private static void MapColumns(EntityTypeBuilder entity)
    {
        foreach (
            var property in entity
                .Metadata.GetProperties()
                .Where(property => property.PropertyInfo is not null)
                .ToList()
        )
        {
            var name = Json.NameOf(property.Name);
            var column = entity.Property(property.Name).HasColumnName(name);
            if (property.PropertyInfo!.GetCustomAttribute<RuleAttribute>() is { } rule)
            {
                entity.ToTable(table =>
                    table.HasCheckConstraint($"{entity.Metadata.GetTableName()}_{name}", rule.ToSql($"\"{name}\""))
                );
            }

            if (property.PropertyInfo!.GetCustomAttribute<GeneratedAttribute>() is { } generated)
            {
                column.HasComputedColumnSql(generated.Sql, stored: true);
            }
            else if (
                (
                    property.PropertyInfo!.GetCustomAttribute<SqlDefaultAttribute>()?.Sql
                    ?? (property.ClrType == typeof(string[]) ? "'{}'" : null)
                ) is
                { } sql
            )
            {
                column.HasDefaultValueSql(sql);
                if (!property.PropertyInfo!.IsDefined(typeof(DatabaseGeneratedAttribute)))
                {
                    column.ValueGeneratedNever();
                }
            }
        }

        if (entity.Metadata.ClrType.IsAssignableTo(typeof(IVersioned)))
        {
            entity
                .Property(nameof(IVersioned.ChangeId))
                .ValueGeneratedOnAddOrUpdate()
                .IsConcurrencyToken()
                .HasComment("The change that wrote this version of the row: see history.change. Set by a trigger.");
        }
    }

    private static void MapConstraints(EntityTypeBuilder entity)
    {
        foreach (var check in entity.Metadata.ClrType.GetCustomAttributes<CheckAttribute>())
        {
            entity.ToTable(table =>
                table.HasCheckConstraint($"{entity.Metadata.GetTableName()}_{check.Name}", check.Sql)
            );
        }

        foreach (var reference in entity.Metadata.ClrType.GetCustomAttributes<ReferencesAttribute>())
        {
            var key = entity
                .HasOne(reference.Target)
                .WithMany()
                .HasForeignKey(reference.Property)
                .OnDelete(DeleteBehavior.NoAction);
            if (reference.TargetProperty is not null)
            {
                key.HasPrincipalKey(reference.TargetProperty);
            }
        }
    }
}
