// An ESLint rule that prevents import cycles between directories: each may import only from its own layer and lower
// ones.
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

const getDirectory = (file) => relative(root, dirname(file)).split(sep).join('/');

const matchesDirectory = (name, directory) =>
  name.endsWith('/**') ? `${directory}/`.startsWith(name.slice(0, -2)) : name === directory;

/**
 * The rule's option lists the layers, lowest first. A layer is a directory, `directory/**` to include its
 * subdirectories, or an array of these.
 */
export const directoryOrder = {
  meta: {
    type: 'problem',
    schema: [{ type: 'array' }],
    messages: {
      unlisted: '{{directory}} has no layer. Add it to LAYERS in eslint.config.mjs, after all that it imports.',
      upwards:
        '{{directory}} may not import {{target}}, which comes after it in LAYERS. Move what they share downwards.',
    },
  },
  create(context) {
    const [layers] = context.options;
    const getLayerIndex = (directory) =>
      layers.findIndex((layer) => [layer].flat().some((name) => matchesDirectory(name, directory)));
    const directory = getDirectory(context.filename);
    const layer = getLayerIndex(directory);
    if (layer < 0) return { Program: (node) => context.report({ node, messageId: 'unlisted', data: { directory } }) };

    function checkSpecifier(node) {
      if (typeof node?.value !== 'string' || !node.value.startsWith('.')) return;
      const target = getDirectory(resolve(dirname(context.filename), node.value));
      if (getLayerIndex(target) > layer) context.report({ node, messageId: 'upwards', data: { directory, target } });
    }

    return {
      'ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration, ImportExpression': (node) =>
        checkSpecifier(node.source),
      TSImportType: (node) => checkSpecifier(node.source ?? node.argument.literal),
      TSExternalModuleReference: (node) => checkSpecifier(node.expression),
      'CallExpression[callee.name="require"]': (node) => checkSpecifier(node.arguments[0]),
    };
  },
};
