namespace TwinkleGa.Core.Populations;

/// <summary>
/// Hands one run's genes to the next run on the thread. Each large new array would bring on a full collection of
/// the shell's heap, and ArrayPool would keep gigabytes alive after the last run.
/// </summary>
internal static class SpareBuffer
{
    [ThreadStatic]
    private static WeakReference<double[]>? _spare;

    public static double[] Take(int length)
    {
        if (_spare is null || !_spare.TryGetTarget(out var buffer) || buffer.Length != length)
        {
            return new double[length];
        }

        _spare = null;
        Array.Clear(buffer);
        return buffer;
    }

    public static void Leave(double[] buffer) => _spare = new WeakReference<double[]>(buffer);
}
