namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>What a constraint sees as $_: the value, the goals and the measurements of the trial at hand.</summary>
internal sealed class TrialFields(IReadOnlyList<Goal> goals)
{
    public Trial? Trial { get; set; }

    [MethodImpl(Jit.Hot)]
    public bool TryRead(string name, out Any value)
    {
        var trial = Trial!;
        for (var index = 0; index < trial.Measurements?.Count; index++)
        {
            var field = trial.Measurements[index];
            if (field.Key.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                value = Any.OfBoxed(field.Value);
                return true;
            }
        }

        for (var goal = 0; goal < trial.Values.Length; goal++)
        {
            if (goals[goal].Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                value = Any.Of(trial.Values[goal]);
                return true;
            }
        }

        value = Any.Of(trial.Value);
        return name.Equals(Goal.DefaultName, StringComparison.OrdinalIgnoreCase);
    }
}
