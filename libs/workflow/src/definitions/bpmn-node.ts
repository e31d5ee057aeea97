/** An element as bpmn-moddle gives it, with the properties that are read here. */
export interface BpmnNode {
  readonly $type: string;
  readonly $attrs?: Readonly<Record<string, string>>;
  readonly id?: string;
  readonly name?: string;
  readonly rootElements?: readonly BpmnNode[];
  readonly flowElements?: readonly BpmnNode[];
  readonly extensionElements?: { readonly values?: readonly Extension[] };
  readonly eventDefinitions?: readonly BpmnNode[];
  readonly resources?: readonly BpmnNode[];
  readonly resourceAssignmentExpression?: { readonly expression?: Body };
  readonly isExecutable?: boolean;
  readonly cancelActivity?: boolean;
  readonly errorCode?: string;
  readonly sourceRef?: BpmnNode;
  readonly targetRef?: BpmnNode;
  readonly attachedToRef?: BpmnNode;
  readonly signalRef?: BpmnNode;
  readonly errorRef?: BpmnNode;
  readonly default?: BpmnNode;
  readonly conditionExpression?: Body;
  readonly timeDuration?: Body;
  readonly timeDate?: Body;
  readonly timeCycle?: Body;
  readonly loopCharacteristics?: unknown;
  readonly ioSpecification?: unknown;
  readonly triggeredByEvent?: boolean;
  readonly isForCompensation?: boolean;
  readonly startQuantity?: number;
  readonly completionQuantity?: number;
  readonly eventDefinitionRef?: readonly unknown[];
  readonly dataInputAssociations?: readonly unknown[];
  readonly dataOutputAssociations?: readonly unknown[];
}

interface Body {
  readonly body?: string;
}

/** An element of another namespace. Its attributes are its properties. */
export type Extension = {
  readonly $type: string;
  readonly $body?: string;
  readonly $children?: readonly Extension[];
} & Readonly<
  Partial<
    Record<
      | 'id'
      | 'name'
      | 'type'
      | 'variable'
      | 'required'
      | 'writable'
      | 'default'
      | 'expression'
      | 'stringValue',
      string
    >
  >
>;

/** What is wrong with one element. Whoever catches it adds the element. */
export class ElementFault extends Error {}

/** `bpmn:UserTask` is written `userTask`. */
export function tagOf({ $type }: { readonly $type: string }): string {
  return $type.replace(/^.*:(.)/, (_match, first: string) => first.toLowerCase());
}
