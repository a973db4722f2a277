namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>Compiled code met a case that only PowerShell can decide.</summary>
internal sealed class HandOverException : Exception;

/// <summary>The checks that compiled code makes as it runs. It changes nothing outside itself, so it may give up anywhere.</summary>
internal static class Guard
{
    /// <summary>The JIT inlines small methods by a budget, which a long formula would use up.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For the rare way out of inlined code, which would else be written out with it and take its registers.</summary>
    public const MethodImplOptions OutOfLine = Jit.Hot | MethodImplOptions.NoInlining;

    /// <summary>True for what compiled code throws where PowerShell would widen a number, give $null or report an error.</summary>
    public static bool HandsOver(Exception error) => error is HandOverException or ArithmeticException or ArgumentException;

    [MethodImpl(Inline)]
    public static void Require(bool condition)
    {
        if (!condition)
        {
            HandOver();
        }
    }

    [MethodImpl(Inline)]
    public static void Poll(Frame frame)
    {
        if (frame.IsCancelled)
        {
            Cancel(frame);
        }
    }

    // The JIT sees that these two never return, so a loop around them keeps its numbers in registers.
    public static void HandOver() => throw new HandOverException();

    private static void Cancel(Frame frame) => throw new OperationCanceledException(frame.Cancellation);
}
