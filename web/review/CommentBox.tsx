import { useState, type ReactNode } from 'react';
import { LONGEST_COMMENT } from '../../server/review/schemas.ts';
import { useChange } from '../api/resource.ts';
import { Button } from '../ui/Button.tsx';
import { Form } from '../ui/Form.tsx';
import { TextArea } from '../ui/inputs.tsx';
import { Failure } from '../ui/Notice.tsx';
import { useCommentsPath } from './comments.ts';

interface CommentBoxProps {
  label: string;
  action: string;
  subpath: string;
  bodyOf: (text: string) => unknown;
  onClose: () => void;
}

/** What was typed stays until the service has it. */
export function CommentBox({ label, action, subpath, bodyOf, onClose }: CommentBoxProps): ReactNode {
  const [text, setText] = useState('');
  const posting = useChange(useCommentsPath());
  return (
    <Form
      className="stack tight"
      onSend={() => posting.mutate(['POST', subpath, bodyOf(text)], { onSuccess: onClose })}
    >
      <TextArea label={label} autoFocus most={LONGEST_COMMENT} value={text} onChange={(next = '') => setText(next)} />
      <Failure error={posting.error} verbatim />
      <div className="row">
        <Button type="submit" look="primary" disabled={!text.trim() || posting.isPending}>
          {action}
        </Button>
        <Button onClick={onClose}>Cancel</Button>
      </div>
    </Form>
  );
}
