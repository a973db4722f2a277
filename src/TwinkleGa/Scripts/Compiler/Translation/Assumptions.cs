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
internal sealed class Assumptions(CapturedScript script)
{
    private readonly Dictionary<string, Func<bool>> _checks = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<object> _met = new(ReferenceEqualityComparer.Instance);

    /// <summary>One object of each class and each kind of collection in the caller's data.</summary>
    private readonly Dictionary<Type, object> _callersSpecimens = [];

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
        !Specimens.Concat(_callersSpecimens.Values).Concat(script.Variables.Values.Select(Values.Unwrap).OfType<ICollection>())
            .Any(specimen => HasTypeData(specimen, member)));

    public void NoTypeDataOnTables() => Assume("a computed member, where type data extends tables or classes", () =>
        !TableSpecimens.Concat(_callersSpecimens.Values.Where(Records.IsRecord)).Any(specimen => HasTypeData(specimen, "*")));

    /// <summary>Notes the types of all that a value may lead to, since any of it may come to be read anywhere in the script.</summary>
    public void Meet(Shape shape)
    {
        if (shape is ArrayShape array)
        {
            Meet(array.Element);
        }
        else if (shape is AnyShape { Captured: var captured } && _met.Add(captured) && AddSpecimens(captured)
            && _checks.FirstOrDefault(check => !check.Value()).Key is { } breach)
        {
            throw new NotCompiledException(breach);
        }
    }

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

    /// <summary>True if there is a new one.</summary>
    private bool AddSpecimens(CapturedObjects captured)
    {
        var known = _callersSpecimens.Count;
        var pending = new Stack<object?>(captured.All);
        while (pending.TryPop(out var next))
        {
            if (Values.Unwrap(next) is not { } value || value is string or ValueType || !_met.Add(value))
            {
                continue;
            }

            if (value is not PSObject && (Records.IsRecord(value) || AnyList.IsKnown(value)))
            {
                _callersSpecimens.TryAdd(value.GetType(), value);
            }

            foreach (var part in Records.PartsOf(value))
            {
                pending.Push(part);
            }
        }

        return _callersSpecimens.Count > known;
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
