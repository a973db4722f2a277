using System.Diagnostics;
using System.Management.Automation.Language;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Checks;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Objectives;

/// <summary>Runs in PowerShell what was meant to be compiled. Such a call may change the data that compiled code has read.</summary>
/// <param name="whenSlow">Called once, when the calls have taken long in all.</param>
internal sealed class FallbackScorer(Scorer scorer, Action? whenSlow = null) : Scorer
{
    private double _seconds;

    /// <summary>Only tests change it.</summary>
    public static double PatienceSeconds { get; set; } = 10;

    protected override IDisposable?[] Owned => [scorer];

    /// <summary>What to say of a slow block. Null for one that runs a command of its own, which may be where the time goes.</summary>
    /// <param name="explanation">What stopped the compiler.</param>
    public static ScriptWarning? HintFor(CapturedScript script, string explanation)
    {
        var calls = new CallGraph(script);
        return calls.Nodes.OfType<CommandAst>().All(call => calls.Callee(call) is not null
            || IsPlumbing((calls.BuiltIn(call) ?? call.GetCommandName() ?? "").ToUpperInvariant()))
            ? new($"Over ten seconds have gone on a block that may run many times as fast once it compiles. {explanation}")
            : null;

        static bool IsPlumbing(string name) => name.EndsWith("-OBJECT", StringComparison.Ordinal) || name == "OUT-NULL";
    }

    public override void Score(Trial trial)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            scorer.Score(trial);
        }
        finally
        {
            ReadCache.InvalidateAll();
        }

        var wasPatient = _seconds <= PatienceSeconds;
        _seconds += Stopwatch.GetElapsedTime(started).TotalSeconds;
        if (wasPatient && _seconds > PatienceSeconds)
        {
            whenSlow?.Invoke();
        }
    }
}
