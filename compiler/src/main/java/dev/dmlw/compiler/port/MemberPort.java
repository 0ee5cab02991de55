package dev.dmlw.compiler.port;

import dev.dmlw.compiler.port.Resolver.Found;
import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import java.util.List;
import java.util.stream.Stream;

/** Ports the syntax of one declaration whose parts have been ported. */
final class MemberPort {
    private final Work work;
    private final Rewriter text;
    private final MethodPort methods;
    private final Parameters parameters;
    private final Values values;

    MemberPort(Work work) {
        this.work = work;
        this.text = work.text;
        this.methods = new MethodPort(work);
        this.parameters = new Parameters(work);
        this.values = new Values(work);
    }

    void port(Node node) {
        switch (node.kind()) {
            case VERSION -> text.respell(node.child(1), "1.4");
            case IMPORT_FILE -> importLine(node);
            case TEMPLATE_DECLARATION -> template(node);
            case CONSTANT_DECLARATION -> constant(node);
            case STRUCT_DECLARATION -> struct(node);
            case C_DECLARATION ->
                node.child(Kind.DECLARATION)
                        .filter(Node::isUntyped)
                        .ifPresent(name -> text.flag(node, Caution.UNTYPED, name.text()));
            case OBJECT_DECLARATION -> object(node);
            case DIMENSION -> dimension(node);
            case TEMPLATE_NAMES -> templateNames(node);
            case CONDITIONAL ->
                Stream.of("if", "else").forEach(word -> node.token(word).ifPresent(it -> text.respell(it, "#" + word)));
            case TYPEOF_TYPE ->
                values.commonWidth(work.resolver.targets(node.child(1)))
                        .ifPresent(type -> text.replace(node, type.name()));
            case TEMPLATE_PART ->
                List.of(node.child(0), node.child(1).firstToken(), node.lastToken())
                        .forEach(text::remove);
            case VARIABLE -> variable(node);
            case DATA, PARAMETER, METHOD -> named(node);
            default -> {}
        }
    }

    private void named(Node member) {
        String name = Nodes.declared(member);
        work.device.hostsAround(member).stream()
                .map(host -> work.names.of(new Found(host, name)))
                .findFirst()
                .ifPresent(ported ->
                        member.declaredName().ifPresent(old -> rename(old, ported, work.names.isRenamed(member))));
        switch (member.kind()) {
            case METHOD -> methods.port(member);
            case PARAMETER -> parameters.port(member);
            default -> text.respell(member.child(0), "session");
        }
    }

    private void rename(Node name, String ported, boolean flagged) {
        text.respell(name, ported);
        if (flagged && !ported.equals(name.text())) {
            text.flag(name, Caution.RENAMED);
        }
    }

    private void importLine(Node line) {
        String path = Originals.pathIn(line);
        if (OldLibrary.BUILT_IN_FILES.matcher(path).matches()) {
            text.remove(line);
        } else if (work.originals.isMissing(line)) {
            text.flag(line, Caution.IMPORT, path);
        }
    }

    private void template(Node template) {
        text.respell(template.child(0), "template");
        rename(template.child(1), work.names.templates(template.name()).getFirst(), true);
        template.child(Kind.TEXT).ifPresent(description -> {
            work.additions.member(template, "param desc = " + text.text(description) + ";");
            work.additions.template(template, "desc");
            text.remove(description);
        });
    }

    private void constant(Node constant) {
        text.respell(constant.child(0), work.names.becomesParameter(constant) ? "param" : "constant");
        rename(constant.child(1), work.names.ofConstant(constant.name()), true);
    }

    private void struct(Node struct) {
        text.respell(struct.child(0), "typedef struct");
        text.remove(struct.child(1));
        text.append(struct, " " + struct.name() + ";");
    }

    private void object(Node object) {
        work.device.hostsAround(object).stream().findFirst().ifPresent(host -> {
            String ported = work.names.of(new Found(host, object.name()));
            if (object.name().isEmpty()) {
                text.append(object.child(0), " " + ported);
                text.flag(object, Caution.ANONYMOUS, ported);
            } else if (!ported.equals(object.name())) {
                rename(object.child(1), ported, true);
                work.device
                        .hosts(object)
                        .forEach(it -> work.additions.member(it, "param name = \"" + object.name() + "\";"));
            }
        });
        object.child(Kind.BIT_RANGE).filter(bits -> !object.has("@")).ifPresent(bits -> {
            text.setGapBefore(bits, " ");
            text.prepend(bits, "@ ");
        });
    }

    private void dimension(Node dimension) {
        List<Node> ends = dimension.expressions();
        Node last = ends.getLast();
        if (ends.size() == 1) {
            text.prepend(last, "i < ");
            return;
        } else if (!Nodes.isWord(ends.getFirst(), "0")) {
            text.flag(dimension, Caution.CHANGED);
        }
        work.device.hostsAround(dimension).stream()
                .findFirst()
                .ifPresent(
                        array -> rename(dimension.child(1), work.names.of(new Found(array, dimension.name())), true));
        text.respell(dimension.child(2), "<");
        text.replace(ends.getFirst(), "");
        text.respell(dimension.child(4), "");
        text.setGapBefore(dimension.child(4), "");
        text.setGapBefore(last, "");
        if (last.text().matches("[0-9]{1,9}")) {
            text.replace(last, String.valueOf(Integer.parseInt(last.text()) + 1));
        } else if (last.is(Kind.BINARY) && last.has("-") && last.child(2).text().equals("1")) {
            text.remove(last.child(1));
            text.remove(last.child(2));
        } else if (last.is(Kind.BINARY) || last.is(Kind.CHOICE)) {
            text.wrap(last, "(", ") + 1");
        } else {
            text.append(last, " + 1");
        }
    }

    private void templateNames(Node list) {
        for (Node name : list.children(Kind.NAME)) {
            Caution caution = OldLibrary.REMOVED_TEMPLATES.get(name.text());
            if (caution != null && !work.device.templates.containsKey(name.text())) {
                text.flag(list.parent(), caution, name.text());
            }
            if (list.parent().is(Kind.IN_EACH)) {
                List<String> ported = work.names.templates(name.text());
                text.respell(name, ported.size() == 1 ? ported.getFirst() : name.text());
                if (name.is("field")) {
                    text.flag(list.parent(), Caution.IMPLICIT_FIELD);
                }
            }
        }
    }

    private void variable(Node variable) {
        Node keyword = variable.child(0);
        text.respell(keyword, keyword.is("static") || keyword.is("session") ? "session" : "local");
        variable.declaredName().ifPresent(name -> text.respell(name, Names.ofLocal(variable.child(1))));
    }
}
