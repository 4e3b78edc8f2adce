namespace Reliability.Data.Importing;

/// <summary>Replays a pipe. It pulls only what is asked for, so that a size limit also stops an endless one.</summary>
internal sealed class SpooledStream(Stream pipe, FileStream spool) : Stream
{
    private long position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => position;
        set => throw new NotSupportedException();
    }

    public static Func<Stream> Over(Stream pipe)
    {
        var path = Path.GetTempFileName();
        var spool = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);

        // The open handle keeps the bytes, and nothing is left behind if the process is killed.
        File.Delete(path);
        return () => new SpooledStream(pipe, spool);
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        lock (spool)
        {
            spool.Position = position;
            var read = spool.Read(buffer, offset, count);
            if (read == 0)
            {
                read = pipe.Read(buffer, offset, count);
                spool.Write(buffer, offset, read);
            }

            position += read;
            return read;
        }
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
