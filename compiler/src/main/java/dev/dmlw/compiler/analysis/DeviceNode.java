package dev.dmlw.compiler.analysis;

import dev.dmlw.compiler.source.Span;
import java.util.List;

/**
 * An object of the device, for browsing. An array is one node.
 *
 * @param kind the DML keyword: {@code device}, {@code bank}, {@code register} and so on
 * @param label the name with the size of each dimension
 * @param path the names from the device down, without dimensions; empty for the device
 * @param span the name in the object's main declaration
 * @param extents every whole declaration of the object outside the library
 */
public record DeviceNode(
        String kind,
        String label,
        String path,
        String description,
        Span span,
        List<Span> extents,
        List<DeviceNode> children) {}
