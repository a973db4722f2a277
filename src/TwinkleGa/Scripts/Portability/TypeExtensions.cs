using System.Management.Automation.Language;
using System.Management.Automation.Runspaces;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts.Portability;

/// <summary>A member as Update-TypeData takes it.</summary>
internal sealed record TypeMember(string TypeName, string Name, PSMemberTypes Kind, object? Value);

/// <summary>The type data that the caller has added and a script may use: members given one by one, and files of them.</summary>
internal sealed record TypeExtensions(TypeMember[] Members, string[] Files)
{
    private const string Updater = @"Microsoft.PowerShell.Utility\Update-TypeData -WhatIf:$false -Confirm:$false -ErrorAction Stop";
    private const string MemberAdder = $"{Updater} -Force -TypeName $args[0] -MemberName $args[1] -MemberType $args[2] -Value $args[3]";

    public bool IsEmpty => Members.Length + Files.Length == 0;

    /// <summary>A member counts as used when the script, or a member that it uses, spells its name.</summary>
    public static TypeExtensions UsedBy(CapturedScript script, SessionState caller)
    {
        var entries = Runspace.DefaultRunspace.InitialSessionState?.Types.ToList() ?? [];
        var unused = new List<TypeMember>();
        foreach (var entry in entries.Where(entry => entry.TypeData is not null))
        {
            var data = entry.TypeData;
            unused.RemoveAll(member => member.TypeName.Equals(data.TypeName, StringComparison.OrdinalIgnoreCase)
                && (entry.IsRemove || data.Members.ContainsKey(member.Name)));
            unused.AddRange(entry.IsRemove ? [] : data.Members.Values.Select(member => Describe(data.TypeName, member)));
        }

        var names = new HashSet<string>(script.WithForeignBlocks.SelectMany(NamesIn), StringComparer.OrdinalIgnoreCase);
        var used = new List<TypeMember>();
        while (unused.Find(member => names.Contains(member.Name)) is { } member)
        {
            unused.Remove(member);
            used.Add(member);
            RefuseIfTied(member, script.Role, caller);
            names.UnionWith(member.Value is ScriptBlock block ? NamesIn(block.Ast) : [Values.Text(member.Value)]);
        }

        var files = entries.Select(entry => entry.FileName).Distinct()
            .Where(file => File.Exists(file) && !LoadedCommands.ShipsWithPowerShell(file) && Defines(file, names));
        return new([.. used], [.. files]);
    }

    public bool Extends(string typeName) => Members.Any(member => member.TypeName.Equals(typeName, StringComparison.OrdinalIgnoreCase))
        || Files.Any(file => Defines(file, [typeName]));

    public void Add(ScriptReplica replica, string role)
    {
        try
        {
            // Loading a file makes PowerShell load all others again.
            var loaded = Runspace.DefaultRunspace.InitialSessionState.Types.Select(entry => entry.FileName);
            foreach (var file in Files.Except(loaded).ToList())
            {
                BlockScope.Run(replica.Scope, $"{Updater} -PrependPath $args[0]", WildcardPattern.Escape(file));
            }

            foreach (var member in Members)
            {
                BlockScope.Run(replica.Scope, MemberAdder, member.TypeName, member.Name, member.Kind, replica.Value(member.Value));
            }
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            throw PortabilityCheck.Refusal(role, $"uses type data that does not load there: {error.Message}");
        }
    }

    private static TypeMember Describe(string typeName, TypeMemberData member) => member switch
    {
        ScriptPropertyData property => new(typeName, member.Name, PSMemberTypes.ScriptProperty, property.GetScriptBlock),
        ScriptMethodData method => new(typeName, member.Name, PSMemberTypes.ScriptMethod, method.Script),
        AliasPropertyData alias => new(typeName, member.Name, PSMemberTypes.AliasProperty, alias.ReferencedMemberName),
        NotePropertyData note => new(typeName, member.Name, PSMemberTypes.NoteProperty, note.Value),
        CodePropertyData property => new(typeName, member.Name, PSMemberTypes.CodeProperty, property.GetCodeReference),
        CodeMethodData method => new(typeName, member.Name, PSMemberTypes.CodeMethod, method.CodeReference),
        _ => new(typeName, "", PSMemberTypes.MemberSet, null),
    };

    private static IEnumerable<string> NamesIn(CapturedScript script)
    {
        var values = script.Variables.Values.Select(Values.Unwrap).ToList();
        var blocks = values.OfType<ScriptBlock>().Select(Syntax.BodyOf);
        return script.Bodies.Concat(blocks).SelectMany(NamesIn).Concat(values.OfType<string>()).Where(name => name.Length > 0);
    }

    private static IEnumerable<string> NamesIn(Ast body) => body.All<StringConstantExpressionAst>().Select(text => text.Value);

    private static bool Defines(string file, HashSet<string> names)
    {
        var text = names.Count > 0 ? File.ReadAllText(file) : "";
        return names.Any(name => text.Contains($"<Name>{name}</Name>", StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>PowerShell turns an error in a script property into $null, so whatever a worker would lack has to be found now.</summary>
    private static void RefuseIfTied(TypeMember member, string role, SessionState caller)
    {
        if (member.Value is not ScriptBlock block)
        {
            return;
        }

        var usage = new NameUsage(Syntax.BodyOf(block));
        var variables = usage.OuterReads.Select(read => read.Name()).Except(usage.Written, usage.Written.Comparer)
            .Where(name => !ReservedNames.IsAutomaticVariable(name));
        var functions = usage.Commands.Where(name => LoadedCommands.Find(BlockScope.Of(block) ?? caller, name) is FunctionInfo);
        var need = variables.Select(Syntax.AsVariable).Concat(functions).FirstOrDefault();
        var obstacle = need is null ? PortabilityCheck.InText(Syntax.BodyOf(block)) : $"needs {need}. Use a function in its place.";
        if (obstacle is not null)
        {
            throw PortabilityCheck.Refusal(role, $"uses '{member.Name}' from the type data of {member.TypeName}, which {obstacle}");
        }
    }
}
