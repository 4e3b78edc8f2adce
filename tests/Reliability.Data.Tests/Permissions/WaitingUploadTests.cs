using Dapper;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Storage;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Permissions;

public class WaitingUploadTests
{
    [Fact]
    public async Task An_upload_that_waits_through_an_upgrade_gets_the_name_and_role_of_its_caller()
    {
        var empty = await TestServer.CreateDatabaseAsync(migrated: false);
        await using var source = ConnectionStrings.CreateSource(empty);
        await using var connection = await source.OpenConnectionAsync();
        await using var context = new ReliabilityContext(connection);
        await context.Database.MigrateAsync("Initial");
        await connection.ExecuteAsync(
            """
            INSERT INTO data.api_key (name, role, secret_sha256, created_at, change_id)
            VALUES ('nightly', 'importer', 'none', now(), 1);
            INSERT INTO data.queued_import (file_name, "order", requested_by, requested_at, state, attempts)
            SELECT 'synthetic.csv', jsonb_build_object('target', 'rates', 'approve', approve), name, now(), state, 0
            FROM (VALUES
                ('nightly', false, 'queued'), ('ann', false, 'running'), ('bob', true, 'queued'), ('old', true, 'done')
            ) upload (name, approve, state)
            """
        );

        await context.Database.MigrateAsync();

        Assert.Equal(
            ["nightly importer", "token:ann importer", "token:bob curator", "old"],
            await connection.QueryAsync<string>(
                "SELECT concat_ws(' ', requested_by, requested_as) FROM data.queued_import ORDER BY id"
            )
        );
        await TestServer.DropDatabaseAsync(empty);
    }
}
