using System.Collections;
using System.Collections.ObjectModel;
using System.Collections.Specialized;
using TwinkleGa.Arguments;
using TwinkleGa.Scripts.Compiler.Runtime;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>
/// What compiled code takes for granted about the shell. Each is checked when the block is compiled, and again before each run.
/// </summary>
/// <param name="items">Those of the problem's variables.</param>
internal sealed class Assumptions(CapturedScript script, IEnumerable<object?> items)
{
    private readonly Dictionary<string, Func<bool>> _checks = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>One object of each class and each kind of collection that the caller's data leads to.</summary>
    private object[] CallersSpecimens => field ??= FindSpecimens();

    /// <summary>One of each type whose members compiled code knows without asking PowerShell.</summary>
    private static object[] Specimens =>
    [
        Array.Empty<object>(), Array.Empty<double>(), Array.Empty<int>(), Array.Empty<string>(), new List<object>(), new List<double>(),
        new List<int>(), new List<string>(), new ArrayList(), new Collection<PSObject>(), "", 0, 0.0, new PSObject(), .. TableSpecimens,
    ];

    private static object[] TableSpecimens => [new Hashtable(), new OrderedDictionary()];

    public bool StillHold => _checks.Values.All(check => check());

    public void NoDefaultParameters() =>
        Assume("a command that $PSDefaultParameterValues reaches", () => DefaultParameters.InUse(script, CallOptions.None) is null);

    /// <summary>`ForEach-Object Name` only says what it would read.</summary>
    public void NoWhatIf() => Assume(
        "a command that $WhatIfPreference stops",
        () => !LanguagePrimitives.IsTrue(BlockScope.Of(script.Block).PSVariable.GetValue("WhatIfPreference")));

    /// <summary>Update-TypeData can add a member to every array, say, or replace one.</summary>
    public void NoTypeData(string member) => Assume($"the member {member}, which type data or Add-Member defines", () =>
        !Specimens.Concat(CallersSpecimens).Concat(script.Variables.Values.Select(Values.Unwrap).OfType<ICollection>())
            .Any(specimen => HasTypeData(specimen, member)));

    public void NoTypeDataOnTables() => Assume("a computed member, where type data extends tables or classes", () =>
        !TableSpecimens.Concat(CallersSpecimens.Where(Records.IsRecord)).Any(specimen => HasTypeData(specimen, "*")));

    /// <summary>The name must lead to the cmdlet that comes with PowerShell, and not to a function or an alias of the user's.</summary>
    public void IsBuiltIn(string name, CmdletInfo cmdlet) =>
        Assume($"{name}, which is not the built-in command", () => Resolve(name)?.ImplementingType == cmdlet.ImplementingType);

    /// <summary>The cmdlet that a name stands for; null for anything else.</summary>
    public CmdletInfo? Resolve(string name)
    {
        var state = BlockScope.Of(script.Block);
        var command = LoadedCommands.Find(state, name);
        if (command is AliasInfo alias)
        {
            name = alias.Definition;
            command = LoadedCommands.Find(state, name);
        }

        // Only asking for it loads the module that has most of the built-in cmdlets.
        var isUnloaded = command is null && name.EndsWith("-Object", StringComparison.OrdinalIgnoreCase);
        return (isUnloaded ? state.InvokeCommand.GetCommand(name, CommandTypes.Cmdlet) : command) as CmdletInfo;
    }

    private static bool HasTypeData(object specimen, string member)
    {
        const PSMemberTypes Extended = PSMemberTypes.All & ~(PSMemberTypes.Property | PSMemberTypes.Method
            | PSMemberTypes.ParameterizedProperty | PSMemberTypes.MemberSet | PSMemberTypes.Dynamic);
        var members = PSObject.AsPSObject(specimen).Members;
        var found = member == "*" ? members.Match(member) : (IEnumerable<PSMemberInfo?>)[members[member]];
        return found.Any(info => info is not null && (info.MemberType & Extended) != 0
            && info is not PSAliasProperty { Name: "Count", ReferencedMemberName: "Length" });
    }

    private object[] FindSpecimens()
    {
        var met = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var pending = new Stack<object?>(script.Variables.Values.Concat(items));
        while (pending.TryPop(out var next))
        {
            if (Values.Unwrap(next) is { } value and not (string or ValueType) && met.Add(value))
            {
                Array.ForEach(Values.Peek(Records.PartsOf(value), int.MaxValue) ?? [], pending.Push);
            }
        }

        var known = met.Where(value => value is not PSObject).DistinctBy(value => value.GetType());
        return [.. known.Where(value => Records.IsRecord(value) || AnyList.IsKnown(value))];
    }

    /// <param name="breach">Completes "The compiler stopped at ...".</param>
    private void Assume(string breach, Func<bool> check)
    {
        if (_checks.TryAdd(breach, check) && !check())
        {
            throw new NotCompiledException(breach);
        }
    }
}
