using Npgsql;
using Reliability.Data.Hosting;
using Reliability.Data.Storage;

namespace Reliability.Data.Tests.Hosting;

/// <summary>
/// The parser alone: nothing here connects. Expected values follow "Connection Strings" in libpq's manual.
/// </summary>
public class ConnectionTextTests
{
    [Theory]
    [InlineData("host=db port=6543 dbname=rates user=me", "postgresql://me@db:6543/rates")]
    [InlineData("  host = db\tdbname =rates\nuser= me ", "postgresql://me@db:5432/rates")]
    [InlineData("dbname='my rates' host=db", "postgresql://db:5432/my%20rates")]
    [InlineData("host=a host=db", "postgresql://db:5432/")]
    [InlineData("host=a,b port=1,2 dbname=r", "postgresql://a:1,b:2/r")]
    [InlineData("host=a,b port=7", "postgresql://a:7,b:7/")]
    [InlineData("host=a,b port=,7", "postgresql://a:5432,b:7/")]
    [InlineData("host=::1 port=7", "postgresql://[::1]:7/")]
    [InlineData("host=::1,db port=7,8", "postgresql://[::1]:7,db:8/")]
    [InlineData("host='/my data' port=7 dbname=r", "postgresql:///r?host=/my%20data&port=7")]
    [InlineData("host=/a,db port=7,8", "postgresql:///?host=/a%2Cdb&port=7%2C8")]
    [InlineData("host=db options='-c a=b'", "postgresql://db:5432/?options=-c%20a%3Db")]
    [InlineData("host=db keepalives=1 keepalives_idle=9", "postgresql://db:5432/?keepalives=1&keepalives_idle=9")]
    [InlineData("host=db client_encoding=UTF8 sslmode=''", "postgresql://db:5432/")]
    [InlineData("host=db require_auth=scram-sha-256", "postgresql://db:5432/?require_auth=scram-sha-256")]
    [InlineData("postgresql://%2Fvar%2Fdb/r", "postgresql:///r?host=/var/db")]
    [InlineData("postgresql://db?user=a@b", "postgresql://a%40b@db:5432/")]
    [InlineData("postgresql://a/r?host=b&port=7&ssl=true", "postgresql://b:7/r?sslmode=require")]
    [InlineData("postgresql://a,b/r?port=7", "postgresql://a:7,b:7/r")]
    [InlineData("postgres://db/r?target_session_attrs=primary", "postgresql://db:5432/r?target_session_attrs=primary")]
    [InlineData("postgres://db/r?sslmode=VerifyFull", "postgresql://db:5432/r?sslmode=verify-full")]
    [InlineData("Host=db", "postgresql://db:5432/")]
    [InlineData("host=db;database=my rates;user id=me", "postgresql://me@db:5432/my%20rates")]
    [InlineData("SSL Mode=VerifyCA; Server=a:7,b; Port=8", "postgresql://a:7,b:8/?sslmode=verify-ca")]
    public void Each_form_is_read_and_its_url_reads_the_same(string given, string url)
    {
        Assert.Equal(url, UrlOf(given));
        Assert.Equal(url, UrlOf(url));
    }

    [Theory]
    [InlineData(@"host=db password='it\'s a \\ b'", @"it's a \ b")]
    [InlineData(@"host=db password=a\ b'c", "a b'c")]
    [InlineData("host=db password=a;b=c", "a;b=c")]
    [InlineData("password=a;b host=db", "a;b")]
    [InlineData("password=a b=c;host=db", "a b=c")]
    [InlineData("Host=db;Password='a;b user=c'", "a;b user=c")]
    [InlineData("postgresql://me:a?b@db/r", "a?b")]
    [InlineData("postgresql://me:a@b:c%2F+@db/r", "a@b:c/+")]
    [InlineData("postgresql://db/r?password=a%26b", "a&b")]
    public void A_password_keeps_every_character(string given, string password)
    {
        var settings = Read(given);

        Assert.Equal(("db", password), (settings.Host, settings.Password));
        Assert.Equal(password, Read(UrlOf(given)).Password);
    }

    [Fact]
    public void The_variables_fill_in_only_what_the_text_leaves_open()
    {
        string[] set = ["PGHOST=far", "PGPORT=7", "PGDATABASE=d", "PGUSER=u", "PGSSLMODE=verify-full", "PGPASSWORD=p"];

        Assert.Equal("postgresql://u@far:7/d?sslmode=verify-full", UrlOf("postgresql://", set));
        Assert.Equal("postgresql://u@far:7/r?sslmode=verify-full", UrlOf("dbname=r", set));
        Assert.Equal("postgresql://m@db:8/r?sslmode=disable", UrlOf("postgres://m@db:8/r?sslmode=disable", set));
        Assert.Equal("postgresql://u@db:5432/?sslmode=verify-full", UrlOf("Host=db", set));
        Assert.Equal("postgresql://u@db:5432/?sslmode=prefer", UrlOf("Host=db;SSL Mode=Prefer", set));
    }

    [Fact]
    public void A_url_takes_the_keywords_of_npgsql_too() =>
        Assert.Equal(3, Read("postgresql://db/r?Maximum%20Pool%20Size=3").MaxPoolSize);

    [Theory]
    [InlineData("host=db password=s3cret sslcrl=x", "\"sslcrl\"")]
    [InlineData("host=db password=s3cret databse=x", "\"databse\"")]
    [InlineData("Host=db password=s3cret", "\"Host\"")]
    [InlineData("postgresql://me:s3cret@db/r?hostaddr=x", "\"hostaddr\"")]
    [InlineData("postgresql://me:s3cret@db/r?pgbouncer=true", "\"pgbouncer\"")]
    [InlineData("Host=db;Password=s3cret;Pool Colour=red", "\"Pool Colour\"")]
    [InlineData("host=db sslmode=s3cret", "sslmode must be disable or allow")]
    [InlineData("host=db client_encoding=LATIN1", "client_encoding must be utf8")]
    [InlineData("host=db connect_timeout=s3cret", "connect_timeout has a value")]
    [InlineData("Host=db;Port=s3cret", "port has a value")]
    [InlineData("host=a,b port=1,2,3", "3 ports for 2")]
    [InlineData("host=db password='s3cret", "quote")]
    [InlineData("host=db password=my s3cret", "word without =")]
    [InlineData("host=db password=my s3cret=x", "unknown parameter")]
    [InlineData("Host=db;Password=my;secret==", "not understood")]
    [InlineData("host=db user= password=s3cret", "value of user")]
    [InlineData("host=db,password=s3cret", "not understood")]
    [InlineData("Host=db;Username=me Password=s3cret", "value of user")]
    [InlineData("Host=db Password=s3cret;Database=r", "its host")]
    [InlineData("host=db dbname=postgresql://me:s3cret@db/r", "value of dbname")]
    [InlineData("postgresql://me:s3cret", "its port")]
    [InlineData("postgresql://me:12/s3cret@db/r", "%2F")]
    [InlineData("postgresql://me:a@b/s3cret@db/r", "%2F")]
    [InlineData("postgresql://me:12/a?s3cret@db/r", "without =")]
    [InlineData("postgresql://db/r&password=s3cret", "value of dbname")]
    [InlineData("jdbc:postgresql://me:s3cret@db/r?a=b", "not understood")]
    [InlineData("me:s3cret@db/r", "not understood")]
    public void A_refusal_names_the_fault_and_never_the_password(string given, string words)
    {
        var refusal = Assert.Throws<RefusedException>(() => Read(given));

        Assert.Contains(words, refusal.Message);
        Assert.DoesNotMatch("s[3e]cret", refusal.ToString());
    }

    [Theory]
    [InlineData("PGSSLMODE=verify", "PGSSLMODE must be")]
    [InlineData("PGSERVICE=ours", "PGSERVICE is set")]
    [InlineData("PGSSLCRL=revoked", "PGSSLCRL is set")]
    public void A_variable_that_cannot_be_followed_is_named(string variable, string words) =>
        Assert.Contains(words, Assert.Throws<RefusedException>(() => Read("host=db", variable)).Message);

    [Fact]
    public void A_url_has_the_password_only_when_asked_and_never_that_of_a_key()
    {
        var connection = Read("host=db user=me password=a sslpassword=b").ConnectionString;

        Assert.Equal("postgresql://me@db:5432/", ConnectionStrings.ToUrl(connection, withPassword: false));
        Assert.Equal("postgresql://me:a@db:5432/", ConnectionStrings.ToUrl(connection, withPassword: true));
    }

    private static NpgsqlConnectionStringBuilder Read(string text, params string[] variables) =>
        new ConnectionReader(name =>
            variables.Select(variable => variable.Split('=')).FirstOrDefault(pair => pair[0] == name)?[1]
        ).Read(text);

    private static string UrlOf(string text, params string[] variables) =>
        ConnectionStrings.ToUrl(Read(text, variables).ConnectionString, withPassword: true);
}
