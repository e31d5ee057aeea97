import { Injectable } from '@nestjs/common';
import {
  type Audience,
  DefaultMailer,
  DefaultMailTemplate,
  DefaultRecipientDirectory,
  type Mail,
  type MailContent,
  Mailer,
  MailTemplate,
  type Notice,
  type Recipient,
  RecipientDirectory,
} from 'countersign/notifications';
import { callerOf } from 'countersign/security';

/** Marks each subject, so that mail rules can sort them. */
@Injectable()
export class MarkedTemplate extends DefaultMailTemplate {
  override render(notice: Notice, recipient: Recipient): MailContent {
    return super.render({ ...notice, subject: `[Risk] ${notice.subject}` }, recipient);
  }
}

/** The committee has a shared mailbox, which is told what a member may be told. */
@Injectable()
export class SharedMailboxes extends DefaultRecipientDirectory {
  override async find(audience: Audience): Promise<readonly Recipient[]> {
    const people = await super.find(audience);
    if (!audience.groups?.includes('COMMITTEE')) return people;
    const member = callerOf({ name: 'committee-mailbox', roles: ['ROLE_COMMITTEE'] });
    return [...people, { ...member, email: 'committee@bank.example' }];
  }
}

/** The archive gets a copy of everything. */
@Injectable()
export class ArchivingMailer extends DefaultMailer {
  override send(mail: Mail, id: string): Promise<void> {
    return super.send({ ...mail, bcc: [...(mail.bcc ?? []), 'archive@bank.example'] }, id);
  }
}

export const mailOverrides = [
  { provide: MailTemplate, useClass: MarkedTemplate },
  { provide: RecipientDirectory, useClass: SharedMailboxes },
  { provide: Mailer, useClass: ArchivingMailer },
];
