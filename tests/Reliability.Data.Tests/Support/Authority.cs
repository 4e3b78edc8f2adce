using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Reliability.Data.Tests.Support;

/// <summary>A certificate authority that lasts for one test run.</summary>
public sealed class Authority
{
    private readonly X509Certificate2 _root;

    public Authority(string name)
    {
        CertificateRequest request = new($"CN={name}", NewKey(), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        _root = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(2));
    }

    public string RootPem => _root.ExportCertificatePem() + "\n";

    /// <summary>A certificate for the address 127.0.0.1 and the given name, and not for localhost.</summary>
    public (string CertificatePem, RSA Key) Issue(string name)
    {
        var key = NewKey();
        CertificateRequest request = new($"CN={name}", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        SubjectAlternativeNameBuilder names = new();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        var now = DateTimeOffset.UtcNow;
        using var issued = request.Create(_root, now.AddDays(-1), now.AddDays(1), RandomNumberGenerator.GetBytes(8));
        return (issued.ExportCertificatePem(), key);
    }

    private static RSA NewKey() => RSA.Create(2048);
}
