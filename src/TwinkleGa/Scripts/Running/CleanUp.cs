namespace TwinkleGa.Scripts.Running;

/// <summary>The warning that a stopped call's finally block ran out of time.</summary>
internal sealed record CleanUp(string Text)
{
    public static readonly TimeSpan Longest = TimeSpan.FromSeconds(30);

    public static CleanUp CutOff { get; } = new(Invariant.Text(
        $"A finally block was cut off {Longest.TotalSeconds} seconds after its evaluation was stopped, and its programs were ended. " +
        $"Check for what it left behind, and make it quicker."));
}
