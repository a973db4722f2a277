using System.Management.Automation.Runspaces;
using TwinkleGa.Scripts;

namespace TwinkleGa.Workers.Sessions;

/// <summary>
/// The pipe to a session's ssh, which ignores write errors. When ssh has just died, PowerShell fails to write to it on a thread
/// that catches nothing, and that ends the caller's whole process. It still learns of the death when ssh's output closes.
/// </summary>
internal sealed class ForgivingPipe(Stream pipe) : Stream
{
    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>Does nothing to a session of another transport.</summary>
    public static void Install(PSSession session)
    {
        // The type is public, but newer than the reference library.
        if (session.Runspace.ConnectionInfo?.GetType().Name != "SSHConnectionInfo")
        {
            return;
        }

        var members = PrivateMembers.Ssh;
        var transport = members.PathToTransport
            .Aggregate((object?)session.Runspace, (owner, step) => owner is null ? null : step.GetValue(owner));

        // A closed session has nothing left to write to.
        if (transport is not null && members.Writer.GetValue(transport) is StreamWriter { BaseStream: not ForgivingPipe } writer)
        {
            members.WriterStream.SetValue(writer, new ForgivingPipe(writer.BaseStream));
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Forgive(() => pipe.Write(buffer, offset, count));

    public override void Flush() => Forgive(pipe.Flush);

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        Forgive(pipe.Dispose);
        base.Dispose(disposing);
    }

    private static void Forgive(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // The session is about to be reported as broken.
        }
    }
}
