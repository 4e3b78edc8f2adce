using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Npgsql;

namespace Reliability.Data.Hosting;

/// <summary>
/// What a server's certificate must show, by the rules of libpq. Npgsql's differ: it checks nothing below
/// <c>verify-ca</c>, and trusts the system's authorities beside those of a root certificate.
/// </summary>
/// <param name="RootFile">The only authorities that count. Null: those of the system.</param>
/// <param name="ChecksName">Whether the certificate must name the host.</param>
internal sealed record ServerTrust(string? RootFile, bool ChecksName)
{
    private const string SystemRoots = "system";

    private static readonly string[] SystemBundles =
    [
        "/etc/ssl/certs/ca-certificates.crt",
        "/etc/pki/tls/certs/ca-bundle.crt",
        "/etc/ssl/ca-bundle.pem",
        "/etc/ssl/cert.pem",
    ];

    /// <summary>The <c>sslrootcert</c> that means this to libpq, which knows "system" only from version 16.</summary>
    public string LibpqRootFile =>
        RootFile
        ?? Array.Find([Environment.GetEnvironmentVariable("SSL_CERT_FILE"), .. SystemBundles], File.Exists)
        ?? SystemRoots;

    /// <summary>Null where the connection checks no certificate.</summary>
    public static ServerTrust? Of(NpgsqlConnectionStringBuilder settings)
    {
        if (!Endpoints.HasNetworkHost(settings))
        {
            return null;
        }

        if (settings.RootCertificate == SystemRoots)
        {
            return settings.SslMode == SslMode.VerifyFull || !LibpqParameter.Find("sslmode")!.IsStated(settings)
                ? new ServerTrust(null, ChecksName: true)
                : throw new RefusedException("sslrootcert=system goes only with sslmode=verify-full. Set that.");
        }

        var file = settings.RootCertificate ?? InUsersFolder("root.crt");
        if (settings.SslMode == SslMode.Disable || !File.Exists(file))
        {
            return WithoutRootFile(settings);
        }

        return settings.SslMode >= SslMode.Require && File.Exists(InUsersFolder("root.crl"))
            ? throw new RefusedException(
                $"{InUsersFolder("root.crl")} lists revoked certificates, but reldb does not support the connection "
                    + "parameter sslcrl, and would accept them. Move the file aside for reldb."
            )
            : new ServerTrust(Path.GetFullPath(file), settings.SslMode == SslMode.VerifyFull);
    }

    /// <summary>Whether libpq would go on without TLS, where this trust refuses the server.</summary>
    public static bool MayGoWithoutTls(NpgsqlConnectionStringBuilder settings) =>
        settings.SslMode == SslMode.Prefer && Of(settings) is { RootFile: not null };

    /// <summary>Takes the check of the certificate over from Npgsql.</summary>
    public void Apply(NpgsqlSlimDataSourceBuilder builder)
    {
        var settings = builder.ConnectionStringBuilder;
        settings.RootCertificate = null;
        if (ChecksName || settings.SslMode == SslMode.VerifyCA)
        {
            settings.SslMode = SslMode.Require;
        }

        var revocation = settings.CheckCertificateRevocation ? X509RevocationMode.Online : X509RevocationMode.NoCheck;
        builder.UseSslClientAuthenticationOptionsCallback(options =>
        {
            options.CertificateChainPolicy = Policy(revocation);
            options.RemoteCertificateValidationCallback = (_, _, chain, errors) =>
                Objection(options.TargetHost, chain, errors) is { } objection
                    ? throw new UntrustedServerException(objection)
                    : errors is SslPolicyErrors.None or SslPolicyErrors.RemoteCertificateNameMismatch;
        });
    }

    private static ServerTrust? WithoutRootFile(NpgsqlConnectionStringBuilder settings) =>
        settings.SslMode switch
        {
            SslMode.Disable or SslMode.Allow or SslMode.Prefer => null,
            _ when settings.RootCertificate is { } named => throw new RefusedException(
                $"The root certificate {named} does not exist, so the server cannot be verified. "
                    + "Check sslrootcert (or PGSSLROOTCERT)."
            ),
            SslMode.Require => null,
            // Anybody can get a certificate from a public authority, so only its name tells the server apart.
            _ => new ServerTrust(null, ChecksName: true),
        };

    private static string InUsersFolder(string file) =>
        OperatingSystem.IsWindows()
            ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData), "postgresql", file)
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".postgresql", file);

    // The file is read for each connection, so that a server which runs for months sees a renewed one.
    private X509ChainPolicy Policy(X509RevocationMode revocation)
    {
        X509ChainPolicy policy = new() { RevocationMode = revocation };
        if (RootFile is null)
        {
            return policy;
        }

        policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        try
        {
            policy.CustomTrustStore.ImportFromPemFile(RootFile);
            if (policy.CustomTrustStore.Count == 0)
            {
                policy.CustomTrustStore.Add(X509CertificateLoader.LoadCertificateFromFile(RootFile));
            }
        }
        catch (Exception error) when (error is CryptographicException or IOException or UnauthorizedAccessException)
        {
            var objection = $"the root certificate {RootFile} cannot be read. Give one in PEM form";
            throw new NpgsqlException(objection, new UntrustedServerException(objection));
        }

        return policy;
    }

    private string? Objection(string? host, X509Chain? chain, SslPolicyErrors errors)
    {
        if ((errors & ~SslPolicyErrors.RemoteCertificateNameMismatch) != SslPolicyErrors.None)
        {
            var faults = chain?.ChainStatus.Select(status => status.StatusInformation.Trim()) ?? [];
            return $"the server's certificate is not vouched for by {RootFile ?? "the system's authorities"} "
                + $"({string.Join("; ", faults)}). Name the right authority with sslrootcert";
        }

        return ChecksName && errors != SslPolicyErrors.None ? $"the server's certificate is not for {host}" : null;
    }
}

/// <summary>The server's certificate does not show what <see cref="ServerTrust"/> asks.</summary>
internal sealed class UntrustedServerException(string message) : AuthenticationException(message);
